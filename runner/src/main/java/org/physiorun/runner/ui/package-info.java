/** Starts the window. Its pages hold no logic that the command line also needs. */
@NullMarked
package org.physiorun.runner.ui;

import org.jspecify.annotations.NullMarked;
