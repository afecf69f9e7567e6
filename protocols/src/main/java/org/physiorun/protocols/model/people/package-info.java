/** How people go through a study: their sessions, their assigned group, and what is asked of them at enrolment. */
@NullMarked
package org.physiorun.protocols.model.people;

import org.jspecify.annotations.NullMarked;
