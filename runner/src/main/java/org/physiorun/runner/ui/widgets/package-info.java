/** The main window, and the controls and plots that its pages share. */
@NullMarked
package org.physiorun.runner.ui.widgets;

import org.jspecify.annotations.NullMarked;
