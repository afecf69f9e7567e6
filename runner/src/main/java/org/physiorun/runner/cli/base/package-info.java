/** What every command has to hand. */
@NullMarked
package org.physiorun.runner.cli.base;

import org.jspecify.annotations.NullMarked;
