package org.physiorun.analysis.outcomes;

import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.study.Subject;

/** Somebody who is not in a test, and why. */
public record LeftOut(Subject subject, String reason) {
    static LeftOut of(BlockValue value) {
        return new LeftOut(value.run().subject(), value.block().id() + ": " + value.lack());
    }
}
