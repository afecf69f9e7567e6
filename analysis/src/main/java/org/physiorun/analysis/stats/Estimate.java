package org.physiorun.analysis.stats;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A figure, with its 95 % confidence interval where one exists. */
public record Estimate(double value, Optional<Interval> interval) {
    public record Interval(double low, double high) {}

    public static Estimate of(double value) {
        return new Estimate(value, Optional.empty());
    }

    public static Estimate of(double value, double low, double high) {
        return new Estimate(value, Optional.of(new Interval(low, high)));
    }

    /** With the interval of Student's t. */
    static Estimate around(double value, double standardError, double df) {
        double half = Tails.criticalT(df) * standardError;
        return of(value, value - half, value + half);
    }

    /** On another scale. The change must keep the order. */
    public Estimate map(DoubleUnaryOperator change) {
        return new Estimate(
                change.applyAsDouble(value),
                interval.map(ends -> new Interval(change.applyAsDouble(ends.low), change.applyAsDouble(ends.high))));
    }

    /** b − a, of an estimate of a − b. */
    public Estimate negated() {
        return new Estimate(-value, interval.map(ends -> new Interval(-ends.high, -ends.low)));
    }
}
