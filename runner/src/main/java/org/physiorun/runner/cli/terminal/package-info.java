/** Output at the terminal, and the display of a run that has no window. */
@NullMarked
package org.physiorun.runner.cli.terminal;

import org.jspecify.annotations.NullMarked;
