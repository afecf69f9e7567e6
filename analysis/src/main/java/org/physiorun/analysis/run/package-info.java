/** The analysis of one run, from its files to its index values, and the rules that say which values count. */
@NullMarked
package org.physiorun.analysis.run;

import org.jspecify.annotations.NullMarked;
