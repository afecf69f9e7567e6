package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How well high values pick out the wanted cases. A value at or above a threshold counts as picked.
 *
 * @param falseShares 1 less the specificity at each threshold, from the highest down
 * @param trueShares the sensitivity at each
 * @param cutOff the value at which the two are nearest to each other; the highest, if several are
 */
public record Roc(
        double[] falseShares, double[] trueShares, double auc, double cutOff, double sensitivity, double specificity) {
    public static Roc of(double[] wanted, double[] others) {
        Untestable.requireCount(Math.min(wanted.length, others.length), 2, "cases of each kind");
        double[] thresholds = DoubleStream.concat(Arrays.stream(wanted), Arrays.stream(others))
                .map(value -> value + 0.0)
                .distinct()
                .sorted()
                .toArray();
        double[] trueShares = sharesAtOrAbove(wanted, thresholds);
        double[] falseShares = sharesAtOrAbove(others, thresholds);
        double auc = 0;
        int best = 1;
        for (int i = 1; i <= thresholds.length; i++) {
            auc += (falseShares[i] - falseShares[i - 1]) * (trueShares[i] + trueShares[i - 1]) / 2;
            best = Math.abs(trueShares[i] + falseShares[i] - 1)
                            < Math.abs(trueShares[best] + falseShares[best] - 1) - 1e-12
                    ? i
                    : best;
        }
        return new Roc(
                falseShares,
                trueShares,
                auc,
                thresholds[thresholds.length - best],
                trueShares[best],
                1 - falseShares[best]);
    }

    private static double[] sharesAtOrAbove(double[] values, double[] thresholds) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double[] shares = new double[thresholds.length + 1];
        for (int i = 1, below = sorted.length; i < shares.length; i++) {
            while (below > 0 && sorted[below - 1] >= thresholds[thresholds.length - i]) {
                below--;
            }
            shares[i] = (sorted.length - below) / (double) sorted.length;
        }
        return shares;
    }
}
