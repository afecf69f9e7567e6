/** Finds beats in signals, and judges them. Touches only the data types and the numerical kernels. */
@NullMarked
package org.physiorun.analysis.detect;

import org.jspecify.annotations.NullMarked;
