/** Reads recordings made elsewhere, and says what it inferred on the way. Touches only the data types; writes nothing. */
@NullMarked
package org.physiorun.analysis.formats;

import org.jspecify.annotations.NullMarked;
