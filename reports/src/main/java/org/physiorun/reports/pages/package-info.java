/** The HTML report: what goes on it, and the files that `analyze` writes. Templates escape all text. */
@NullMarked
package org.physiorun.reports.pages;

import org.jspecify.annotations.NullMarked;
