package org.physiorun.analysis.outcomes;

import java.util.Optional;
import org.physiorun.analysis.stats.Summary;

/** The values that one level gives a test. */
public record Sample(String name, double[] values, Optional<Summary> summary) {
    Sample(String name, double[] values) {
        this(name, values, Summary.of(values));
    }
}
