/** Serial ports, and all that is the same for every driver: opening, listening, reconnecting and sending markers. */
@NullMarked
package org.physiorun.runner.devices.serial;

import org.jspecify.annotations.NullMarked;
