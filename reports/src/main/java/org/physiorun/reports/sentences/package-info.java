/** Results in sentences, the same at the terminal and in the report. */
@NullMarked
package org.physiorun.reports.sentences;

import org.jspecify.annotations.NullMarked;
