/** One declaration for each serial device: its commands, and a pure decoder from bytes to samples. Opens no port, and reads no clock. */
@NullMarked
package org.physiorun.runner.driver;

import org.jspecify.annotations.NullMarked;
