/** Reads recordings made elsewhere, and says what it inferred on the way. A new file format is listed in {@code Formats}. */
@NullMarked
package org.physiorun.analysis.formats;

import org.jspecify.annotations.NullMarked;
