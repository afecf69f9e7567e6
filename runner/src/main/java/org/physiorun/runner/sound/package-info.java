/** Renders speech and tones before a run, and mixes them into one unbroken line that is tied to the run's clock. */
@NullMarked
package org.physiorun.runner.sound;

import org.jspecify.annotations.NullMarked;
