/** What the participant sees: one view for each kind of stimulus. */
@NullMarked
package org.physiorun.runner.ui.participant;

import org.jspecify.annotations.NullMarked;
