/** The contract of a file format, and the tracks and annotations that every reader gives. */
@NullMarked
package org.physiorun.analysis.formats.core;

import org.jspecify.annotations.NullMarked;
