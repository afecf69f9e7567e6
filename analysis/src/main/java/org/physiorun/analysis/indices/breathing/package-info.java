/** The indices of breathing, and of how well a participant followed the pacer. */
@NullMarked
package org.physiorun.analysis.indices.breathing;

import org.jspecify.annotations.NullMarked;
