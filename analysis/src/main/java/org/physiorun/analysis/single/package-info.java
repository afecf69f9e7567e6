/** The analysis of one file, with no study around it. */
@NullMarked
package org.physiorun.analysis.single;

import org.jspecify.annotations.NullMarked;
