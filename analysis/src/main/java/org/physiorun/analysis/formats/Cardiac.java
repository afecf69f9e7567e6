package org.physiorun.analysis.formats;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Doubles;
import org.physiorun.analysis.signal.Numbers;

/** Tells an ECG from a pulse wave: a QRS complex is over in a tenth of a second, and a pulse has nothing so quick. */
final class Cardiac {
    /** Of the quick part's swing to the slow part's. */
    private static final double ECG_RATIO = 0.4;

    private static final double WINDOW_SECONDS = 5;

    private Cardiac() {}

    static Kind kind(double[] values, double rateHz) {
        Doubles ratios = new Doubles();
        int window = (int) Math.min(values.length, Math.max(2, WINDOW_SECONDS * rateHz));
        for (int from = 0;
                window > 1 && from + window <= values.length;
                from += Math.max(window, values.length / 100)) {
            double[] part = Arrays.copyOfRange(values, from, from + window);
            double[] middle = smoothed(part, 0.1 * rateHz);
            double ratio = swing(smoothed(part, 0.02 * rateHz), middle) / swing(middle, smoothed(part, rateHz));
            if (Double.isFinite(ratio)) {
                ratios.add(ratio);
            }
        }
        return ratios.size() == 0 || Numbers.median(ratios.take()) > ECG_RATIO ? Kind.ECG : Kind.PULSE;
    }

    private static double[] smoothed(double[] values, double samples) {
        int half = (int) (samples / 2);
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        return IntStream.range(0, values.length)
                .mapToDouble(i -> {
                    int reach = Math.min(half, Math.min(i, values.length - 1 - i));
                    return (sums[i + reach + 1] - sums[i - reach]) / (2 * reach + 1);
                })
                .toArray();
    }

    private static double swing(double[] a, double[] b) {
        return Numbers.quantile(
                IntStream.range(0, a.length)
                        .mapToDouble(i -> Math.abs(a[i] - b[i]))
                        .toArray(),
                0.99);
    }
}
