/** The data of the figures that a protocol asks for. The reports module draws them. */
@NullMarked
package org.physiorun.analysis.group.graphs;

import org.jspecify.annotations.NullMarked;
