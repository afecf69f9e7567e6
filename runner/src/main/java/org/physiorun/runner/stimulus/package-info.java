/** Sound: rendering it before a run, and mixing it into one unbroken line that is tied to the run's clock. */
@NullMarked
package org.physiorun.runner.stimulus;

import org.jspecify.annotations.NullMarked;
