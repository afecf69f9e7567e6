/** Puts a run together from what the user asked for, and checks that it can start. The window and the command line share it. */
@NullMarked
package org.physiorun.runner.setup;

import org.jspecify.annotations.NullMarked;
