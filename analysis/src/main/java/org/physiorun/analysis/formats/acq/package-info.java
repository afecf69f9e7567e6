/** The graph files of BIOPAC's AcqKnowledge and Student Lab. */
@NullMarked
package org.physiorun.analysis.formats.acq;

import org.jspecify.annotations.NullMarked;
