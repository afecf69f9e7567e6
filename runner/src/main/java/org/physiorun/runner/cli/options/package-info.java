/** Groups of flags that several commands share. */
@NullMarked
package org.physiorun.runner.cli.options;

import org.jspecify.annotations.NullMarked;
