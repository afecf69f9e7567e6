package org.physiorun.analysis.formats.timing;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Tells lost data from late data. What is only late is made up for by what follows, so its lag does not last. */
public final class ArrivalLags {
    private ArrivalLags() {}

    /**
     * The rows before which something was lost, each with how much.
     *
     * @param lags each row's stamp less the time that its place gives it
     * @param rows how far to look on each side
     */
    public static NavigableMap<Integer, Double> leaps(double[] lags, int rows, double least) {
        NavigableMap<Integer, Double> leaps = new TreeMap<>();
        for (int i = 1; i < lags.length; i++) {
            if (lags[i] - lags[i - 1] > least / 2) {
                int since = Math.max(i - rows, leaps.isEmpty() ? 0 : leaps.lastKey());
                double leap = lowest(lags, i, Math.min(lags.length, i + rows)) - lowest(lags, since, i);
                if (leap > least) {
                    leaps.put(i, leap);
                }
            }
        }
        return leaps;
    }

    private static double lowest(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).min().orElseThrow();
    }
}
