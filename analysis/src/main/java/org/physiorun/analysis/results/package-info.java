/** From a study folder to its results: indices for each block, the choice of what counts, and the planned tests. Writes nothing. */
@NullMarked
package org.physiorun.analysis.results;

import org.jspecify.annotations.NullMarked;
