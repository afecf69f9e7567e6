/** The indices: one declaration each, computed from one block's observation. Touches no file. */
@NullMarked
package org.physiorun.analysis.index;

import org.jspecify.annotations.NullMarked;
