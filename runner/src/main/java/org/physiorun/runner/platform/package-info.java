/** What must be done differently on each operating system. */
@NullMarked
package org.physiorun.runner.platform;

import org.jspecify.annotations.NullMarked;
