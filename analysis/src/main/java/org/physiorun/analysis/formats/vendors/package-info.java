/** The export formats of particular makers, one class for each. */
@NullMarked
package org.physiorun.analysis.formats.vendors;

import org.jspecify.annotations.NullMarked;
