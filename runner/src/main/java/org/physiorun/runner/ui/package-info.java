/** The window: choosing a study, getting ready, and running. It holds no logic of its own that the command line needs. */
@NullMarked
package org.physiorun.runner.ui;

import org.jspecify.annotations.NullMarked;
