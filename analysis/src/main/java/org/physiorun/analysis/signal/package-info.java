/** Numerical kernels on plain arrays: filters, resampling, spectra and fits. Knows nothing of physiology or files. */
@NullMarked
package org.physiorun.analysis.signal;

import org.jspecify.annotations.NullMarked;
