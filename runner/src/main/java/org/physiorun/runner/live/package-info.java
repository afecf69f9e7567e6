/** The last half minute of each signal, and a plain verdict on it. It uses the same detectors as the analysis. */
@NullMarked
package org.physiorun.runner.live;

import org.jspecify.annotations.NullMarked;
