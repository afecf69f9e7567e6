/** The steps of a protocol and what the participant does in them. A new kind of step starts here. */
@NullMarked
package org.physiorun.protocols.model.steps;

import org.jspecify.annotations.NullMarked;
