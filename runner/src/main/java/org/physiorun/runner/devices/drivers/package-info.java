/** One declaration for each serial device: its commands, and a pure decoder from bytes to samples. It opens no port and reads no clock. */
@NullMarked
package org.physiorun.runner.devices.drivers;

import org.jspecify.annotations.NullMarked;
