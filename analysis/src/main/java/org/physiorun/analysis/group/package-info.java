/** The analysis of a whole study. {@code StudyAnalysis} is the place to start reading. */
@NullMarked
package org.physiorun.analysis.group;

import org.jspecify.annotations.NullMarked;
