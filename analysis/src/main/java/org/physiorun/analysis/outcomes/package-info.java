/** Carries out a protocol's planned tests and figures on the results of all its runs. It reads no signal. */
@NullMarked
package org.physiorun.analysis.outcomes;

import org.jspecify.annotations.NullMarked;
