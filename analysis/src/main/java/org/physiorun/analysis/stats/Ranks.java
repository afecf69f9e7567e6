package org.physiorun.analysis.stats;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The ranks of some values, from 1. Equal values share the mean of theirs.
 *
 * @param ties the sum of t³ − t over the groups of t equal values
 */
record Ranks(double[] of, double ties) {
    static Ranks of(double[] values) {
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] ranks = new double[values.length];
        double ties = 0;
        for (int from = 0, to = 1; from < order.length; to++) {
            if (to == order.length || values[order[to]] != values[order[from]]) {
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
