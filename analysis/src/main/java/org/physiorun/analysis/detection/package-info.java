/** Finds R peaks, pulses and breaths in signals. It touches no file. */
@NullMarked
package org.physiorun.analysis.detection;

import org.jspecify.annotations.NullMarked;
