package org.physiorun.analysis.group.cohort;

import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.study.storage.ParticipantId;

/** Somebody who is not in a test, and why. */
public record Exclusion(ParticipantId subject, String reason) {
    public static Exclusion of(BlockValue value) {
        return new Exclusion(value.run().subject(), value.block().name() + ": " + value.lack());
    }
}
