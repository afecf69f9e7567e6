/** Serial ports, and all that is the same for every driver: opening, listening, the watchdog and reopening; and markers out. */
@NullMarked
package org.physiorun.runner.serial;

import org.jspecify.annotations.NullMarked;
