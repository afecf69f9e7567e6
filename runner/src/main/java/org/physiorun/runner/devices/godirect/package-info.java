/** Vernier's Go Direct sensors, over USB. */
@NullMarked
package org.physiorun.runner.devices.godirect;

import org.jspecify.annotations.NullMarked;
