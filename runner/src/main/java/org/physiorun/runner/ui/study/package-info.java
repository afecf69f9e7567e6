/** The pages that open a study, import into it and merge a class. */
@NullMarked
package org.physiorun.runner.ui.study;

import org.jspecify.annotations.NullMarked;
