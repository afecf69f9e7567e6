/** Statistical tests on plain arrays, each with its interval and effect size. Knows nothing of studies. */
@NullMarked
package org.physiorun.analysis.stats;

import org.jspecify.annotations.NullMarked;
