/** A protocol made concrete for one participant: scenes in order, with every time known. Touches only the model. */
@NullMarked
package org.physiorun.protocols.plan;

import org.jspecify.annotations.NullMarked;
