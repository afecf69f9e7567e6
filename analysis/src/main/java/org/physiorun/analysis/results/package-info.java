/** From the files of one run to its scores and traces, and the choice of what counts. */
@NullMarked
package org.physiorun.analysis.results;

import org.jspecify.annotations.NullMarked;
