/** The log of corrections to a study's people and runs. Its entries name them by keys that never change, so the logs of several studies can be joined. */
@NullMarked
package org.physiorun.analysis.study.log;

import org.jspecify.annotations.NullMarked;
