/** The participants of a study, and the values that each gives to a test. */
@NullMarked
package org.physiorun.analysis.group.cohort;

import org.jspecify.annotations.NullMarked;
