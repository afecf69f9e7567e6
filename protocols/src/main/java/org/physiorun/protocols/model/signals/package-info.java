/** The channels that can be recorded, and what is said of their sensors. */
@NullMarked
package org.physiorun.protocols.model.signals;

import org.jspecify.annotations.NullMarked;
