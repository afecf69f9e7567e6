package org.physiorun.analysis.stats;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holm's correction for several tests ("A simple sequentially rejective multiple test procedure"). */
public final class Holm {
    private Holm() {}

    /** The adjusted p values, in the order given. */
    public static double[] adjust(double[] p) {
        List<Integer> rising = IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .toList();
        double[] adjusted = new double[p.length];
        double highest = 0;
        for (int rank = 0; rank < p.length; rank++) {
            highest = Math.max(highest, Math.min(1, (p.length - rank) * p[rising.get(rank)]));
            adjusted[rising.get(rank)] = highest;
        }
        return adjusted;
    }
}
