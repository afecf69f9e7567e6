/** Takes recordings that were made elsewhere into a study. */
@NullMarked
package org.physiorun.analysis.study.importing;

import org.jspecify.annotations.NullMarked;
