/** The command line. Results go to standard output, progress and warnings to standard error; no logic lives here. */
@NullMarked
package org.physiorun.runner.cli;

import org.jspecify.annotations.NullMarked;
