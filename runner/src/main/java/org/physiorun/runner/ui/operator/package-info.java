/** The operator's pages: setting a run up, and watching over it. */
@NullMarked
package org.physiorun.runner.ui.operator;

import org.jspecify.annotations.NullMarked;
