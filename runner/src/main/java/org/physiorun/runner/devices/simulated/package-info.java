/** The simulated participant: a device like any other, made from a seed. It tests the software, and confirms no paper. */
@NullMarked
package org.physiorun.runner.devices.simulated;

import org.jspecify.annotations.NullMarked;
