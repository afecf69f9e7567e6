/** Puts a run together from what the user specified: its devices, and a whole simulated class. The window and the command line share it. */
@NullMarked
package org.physiorun.runner.bench;

import org.jspecify.annotations.NullMarked;
