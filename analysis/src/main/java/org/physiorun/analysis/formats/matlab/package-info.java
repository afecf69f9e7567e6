/** Files of named arrays: MATLAB's, and HDF5. */
@NullMarked
package org.physiorun.analysis.formats.matlab;

import org.jspecify.annotations.NullMarked;
