/** Figures: JFreeChart plots, drawn as SVG without a display or system fonts, so that they are the same bytes everywhere. */
@NullMarked
package org.physiorun.reports.figures;

import org.jspecify.annotations.NullMarked;
