package org.physiorun.analysis.stats;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/**
 * The ranks of some values, from 1. Values that differ only by rounding are equal, and share the mean of theirs.
 *
 * @param ties the sum of t³ − t over the groups of t equal values
 */
record Ranks(double[] of, double ties) {
    /** As a share of the numbers that a value was computed from. It is far below what any device resolves. */
    private static final double ROUNDING = 1e-10;

    static boolean isRounding(double difference, double magnitude) {
        return Math.abs(difference) <= ROUNDING * magnitude;
    }

    static Ranks of(double[] values) {
        return of(values, Numbers.sizes(values));
    }

    /** For differences, whose rounding goes by the magnitude of what was subtracted. */
    static Ranks of(double[] values, double[] magnitudes) {
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] ranks = new double[values.length];
        double ties = 0;
        for (int from = 0, to = 1; from < order.length; to++) {
            if (to == order.length
                    || !isRounding(
                            values[order[to]] - values[order[to - 1]],
                            Math.max(magnitudes[order[to]], magnitudes[order[to - 1]]))) {
                for (int i = from; i < to; i++) {
                    ranks[order[i]] = (from + to + 1) / 2.0;
                }
                ties += Math.pow(to - from, 3) - (to - from);
                from = to;
            }
        }
        return new Ranks(ranks, ties);
    }
}
