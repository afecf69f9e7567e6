/** Writes a study's results as files. It formats them, and computes none. */
@NullMarked
package org.physiorun.reports;

import org.jspecify.annotations.NullMarked;
