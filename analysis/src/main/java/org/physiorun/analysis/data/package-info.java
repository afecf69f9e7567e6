/** Signals, beats and stretches of time, as values. Arrays are shared for speed, and never written after construction. */
@NullMarked
package org.physiorun.analysis.data;

import org.jspecify.annotations.NullMarked;
