/** The indices of a night's sleep. */
@NullMarked
package org.physiorun.analysis.indices.sleep;

import org.jspecify.annotations.NullMarked;
