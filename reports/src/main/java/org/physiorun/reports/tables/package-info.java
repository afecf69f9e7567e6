/** Results as CSV, for other programs. Numbers have full precision and a decimal point; users' text stays text. */
@NullMarked
package org.physiorun.reports.tables;

import org.jspecify.annotations.NullMarked;
