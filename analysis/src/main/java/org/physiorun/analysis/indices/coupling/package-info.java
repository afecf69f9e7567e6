/** The indices that relate the heart rate to the breathing, such as respiratory sinus arrhythmia (RSA). */
@NullMarked
package org.physiorun.analysis.indices.coupling;

import org.jspecify.annotations.NullMarked;
