/** Answers each kind of statistical question from the participants' values. It reads no signal. */
@NullMarked
package org.physiorun.analysis.group.questions;

import org.jspecify.annotations.NullMarked;
