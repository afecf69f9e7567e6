/** From a run in progress to a run in the study folder: the journal, the clock fit, finishing and recovery. */
@NullMarked
package org.physiorun.runner.record;

import org.jspecify.annotations.NullMarked;
