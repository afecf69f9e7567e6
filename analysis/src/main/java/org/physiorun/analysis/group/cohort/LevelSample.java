package org.physiorun.analysis.group.cohort;

import java.util.Optional;
import org.physiorun.analysis.stats.Summary;

/** The values that one level gives a test. */
public record LevelSample(String name, double[] values, Optional<Summary> summary) {
    public LevelSample(String name, double[] values) {
        this(name, values, Summary.of(values));
    }
}
