/** Changes to who is in a study: enrolment, assignment, corrected IDs and withdrawal. */
@NullMarked
package org.physiorun.analysis.study.people;

import org.jspecify.annotations.NullMarked;
