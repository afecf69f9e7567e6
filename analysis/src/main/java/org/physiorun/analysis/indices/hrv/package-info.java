/** The indices of heart rate variability (HRV): time domain, frequency domain and nonlinear. */
@NullMarked
package org.physiorun.analysis.indices.hrv;

import org.jspecify.annotations.NullMarked;
