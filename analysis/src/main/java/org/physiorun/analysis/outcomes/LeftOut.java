package org.physiorun.analysis.outcomes;

import org.physiorun.analysis.results.Score;
import org.physiorun.analysis.study.Subject;

/** Somebody who is not in a test, and why. */
public record LeftOut(Subject subject, String reason) {
    static LeftOut of(Score score) {
        return new LeftOut(score.run().subject(), score.block().id() + ": " + score.lack());
    }
}
