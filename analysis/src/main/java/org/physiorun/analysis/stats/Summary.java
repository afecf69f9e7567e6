package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.physiorun.analysis.signal.Numbers;

/** A sample described. It has a mean and quartiles (R's type 7) from one value on, and an SD and an interval from two. */
public record Summary(int n, Estimate mean, OptionalDouble sd, Box box) {
    /** Tukey's box. Each whisker ends at the last value within 1.5 boxes of it. */
    public record Box(double low, double first, double median, double third, double high, double[] beyond) {}

    public static Optional<Summary> of(double[] values) {
        int n = values.length;
        if (n == 0) {
            return Optional.empty();
        }
        double mean = Numbers.mean(values);
        double sd = Numbers.sd(values);
        return Optional.of(
                n == 1
                        ? new Summary(1, Estimate.of(mean), OptionalDouble.empty(), box(values))
                        : new Summary(
                                n,
                                Estimate.around(mean, sd / Math.sqrt(n), n - 1),
                                OptionalDouble.of(sd),
                                box(values)));
    }

    private static Box box(double[] values) {
        double first = Numbers.quantile(values, 0.25);
        double third = Numbers.quantile(values, 0.75);
        DoublePredicate near =
                value -> value >= first - 1.5 * (third - first) && value <= third + 1.5 * (third - first);
        DoubleSummaryStatistics whiskers = Arrays.stream(values).filter(near).summaryStatistics();
        return new Box(
                whiskers.getMin(),
                first,
                Numbers.median(values),
                third,
                whiskers.getMax(),
                Arrays.stream(values).filter(near.negate()).toArray());
    }
}
