/** Blood pressure, the baroreflex, and the time that the pulse takes to arrive. */
@NullMarked
package org.physiorun.analysis.indices.circulation;

import org.jspecify.annotations.NullMarked;
