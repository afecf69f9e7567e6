/** The one clock of a run, real or virtual. Nothing else in the project reads the machine's time for a measurement. */
@NullMarked
package org.physiorun.runner.time;

import org.jspecify.annotations.NullMarked;
