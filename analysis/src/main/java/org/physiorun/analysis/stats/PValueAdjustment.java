package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Corrections for making several tests. Each gives the adjusted p values in the order given. */
public final class PValueAdjustment {
    private PValueAdjustment() {}

    /** Holm, "A simple sequentially rejective multiple test procedure". */
    public static double[] holm(double[] p) {
        List<Integer> rising = rising(p);
        double[] adjusted = new double[p.length];
        double highest = 0;
        for (int rank = 0; rank < p.length; rank++) {
            highest = Math.max(highest, Math.min(1, (p.length - rank) * p[rising.get(rank)]));
            adjusted[rising.get(rank)] = highest;
        }
        return adjusted;
    }

    public static double[] bonferroni(double[] p) {
        return Arrays.stream(p).map(each -> Math.min(1, each * p.length)).toArray();
    }

    /** Benjamini and Hochberg, "Controlling the false discovery rate". */
    public static double[] fdr(double[] p) {
        List<Integer> rising = rising(p);
        double[] adjusted = new double[p.length];
        double lowest = 1;
        for (int rank = p.length; rank > 0; rank--) {
            lowest = Math.min(lowest, p[rising.get(rank - 1)] * p.length / rank);
            adjusted[rising.get(rank - 1)] = lowest;
        }
        return adjusted;
    }

    private static List<Integer> rising(double[] p) {
        return IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .toList();
    }
}
