/** Decides when a file's samples and beats happened, from its rate, its time column and its counters. */
@NullMarked
package org.physiorun.analysis.formats.timing;

import org.jspecify.annotations.NullMarked;
