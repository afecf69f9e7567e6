/** Reads PhysioNet's WFDB records and annotations. */
@NullMarked
package org.physiorun.analysis.formats.wfdb;

import org.jspecify.annotations.NullMarked;
