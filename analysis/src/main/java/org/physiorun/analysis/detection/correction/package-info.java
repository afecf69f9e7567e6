/** Corrects missed, extra and ectopic beats in a series of RR intervals. */
@NullMarked
package org.physiorun.analysis.detection.correction;

import org.jspecify.annotations.NullMarked;
