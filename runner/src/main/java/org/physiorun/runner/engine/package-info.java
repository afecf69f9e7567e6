/** Takes one participant through a plan. It is given a clock, a stage and devices, and knows no window, sound card or port. */
@NullMarked
package org.physiorun.runner.engine;

import org.jspecify.annotations.NullMarked;
