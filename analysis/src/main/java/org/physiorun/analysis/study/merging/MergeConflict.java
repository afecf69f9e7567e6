package org.physiorun.analysis.study.merging;

import org.physiorun.analysis.study.storage.ParticipantId;

/**
 * Two corrections that were made without knowledge of each other, and that disagree. Only the user can settle it.
 *
 * @param subject the person, by whose ID the user answers
 * @param kept what holds if the user keeps the study's version, or else that of the first bench
 * @param taken what holds if they take the other
 */
public record MergeConflict(ParticipantId subject, String matter, String kept, String taken) {
    public String question() {
        return matter + " is " + kept + ", and " + taken + ".";
    }

    String problem() {
        return question() + " Neither knew of the other. For the first, add --keep " + subject.id()
                + "; for the second, --take " + subject.id() + ".";
    }
}
