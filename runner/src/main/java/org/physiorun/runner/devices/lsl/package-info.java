/** Lab Streaming Layer, by its wire protocol 1.10. This is the only code that uses the network. */
@NullMarked
package org.physiorun.runner.devices.lsl;

import org.jspecify.annotations.NullMarked;
