/** The commands that list and change who is in a study. */
@NullMarked
package org.physiorun.runner.cli.people;

import org.jspecify.annotations.NullMarked;
