/** What a protocol says, as immutable values. It knows nothing of YAML. */
@NullMarked
package org.physiorun.protocols.model;

import org.jspecify.annotations.NullMarked;
