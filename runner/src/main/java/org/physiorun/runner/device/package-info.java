/** The contract that every source of samples keeps, and the replay of a file. Knows nothing of the engine or of studies' runs. */
@NullMarked
package org.physiorun.runner.device;

import org.jspecify.annotations.NullMarked;
