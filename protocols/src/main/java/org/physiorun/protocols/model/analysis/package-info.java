/** What a protocol asks of the analysis: its indices, statistical questions and figures. */
@NullMarked
package org.physiorun.protocols.model.analysis;

import org.jspecify.annotations.NullMarked;
