/** The simulated participant: a device like any other, made from a seed. It proves the plumbing, and never a paper. */
@NullMarked
package org.physiorun.runner.sim;

import org.jspecify.annotations.NullMarked;
