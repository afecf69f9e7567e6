/** The editor in which a reviewer corrects beats and breaths. */
@NullMarked
package org.physiorun.runner.ui.review;

import org.jspecify.annotations.NullMarked;
