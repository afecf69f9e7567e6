/** The list of all indices, and what is derived from any of them. It touches no file. */
@NullMarked
package org.physiorun.analysis.indices;

import org.jspecify.annotations.NullMarked;
