/** The contract that every source of samples keeps, and the replay of a file. It knows nothing of the engine. */
@NullMarked
package org.physiorun.runner.devices;

import org.jspecify.annotations.NullMarked;
