/** Lays a page out on paper. It reads fonts, and nothing else. */
@NullMarked
package org.physiorun.reports.pdf;

import org.jspecify.annotations.NullMarked;
