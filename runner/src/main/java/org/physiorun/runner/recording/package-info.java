/** From a run in progress to a run in the study folder: the journal, the clock fit and recovery after a crash. */
@NullMarked
package org.physiorun.runner.recording;

import org.jspecify.annotations.NullMarked;
