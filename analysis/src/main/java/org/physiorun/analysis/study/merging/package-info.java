/** Merges the studies of a class's benches into one. */
@NullMarked
package org.physiorun.analysis.study.merging;

import org.jspecify.annotations.NullMarked;
