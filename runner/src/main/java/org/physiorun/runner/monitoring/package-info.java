/** The live values of a run, the quality of its signals and its alarm rules. It uses the same code as the analysis. */
@NullMarked
package org.physiorun.runner.monitoring;

import org.jspecify.annotations.NullMarked;
