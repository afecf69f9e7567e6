/** Reads EDF, EDF+ and BDF, and writes EDF+. */
@NullMarked
package org.physiorun.analysis.formats.edf;

import org.jspecify.annotations.NullMarked;
