/** Judges the quality of signals and RR intervals, for both the report and the live display. */
@NullMarked
package org.physiorun.analysis.detection.quality;

import org.jspecify.annotations.NullMarked;
