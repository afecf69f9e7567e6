package org.physiorun.analysis.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An autoregressive model from the biased autocovariance, at the order with the least final prediction error.
 *
 * @param covariance at lags from 0 to the order
 * @param residual the variance that the model leaves
 */
public record YuleWalker(ArModel model, double[] covariance, double residual) {
    private static final int PEAK_GRID = 2000;
    private static final int MOST_LAGS = 5_000_000;

    /** Empty where the values are too few, or do not vary. */
    public static Optional<YuleWalker> fit(double[] values, int highestOrder) {
        int n = values.length;
        int most = Math.min(highestOrder, n / 3);
        if (most < 1 || n < 5 || Numbers.isConstant(values)) {
            return Optional.empty();
        }
        double[] x = Numbers.centred(values);
        double[] r = IntStream.rangeClosed(0, most)
                .mapToDouble(lag -> lagged(x, lag) / n)
                .toArray();
        List<YuleWalker> orders = new ArrayList<>();
        double[] a = {1};
        double residual = r[0];
        for (int m = 1; m <= most; m++) {
            double error = 0;
            for (int k = 0; k < m; k++) {
                error += a[k] * r[m - k];
            }
            double reflection = -error / residual;
            double[] before = Arrays.copyOf(a, m + 1);
            a = IntStream.rangeClosed(0, m)
                    .mapToDouble(k -> before[k] + reflection * before[before.length - 1 - k])
                    .toArray();
            residual *= 1 - reflection * reflection;
            orders.add(new YuleWalker(new ArModel(a), Arrays.copyOf(r, m + 1), residual));
        }
        return orders.stream()
                .min(Comparator.comparingDouble(fit -> fit.residual * (n + fit.order() + 1) / (n - fit.order() - 1)));
    }

    private static double lagged(double[] x, int lag) {
        double sum = 0;
        for (int i = lag; i < x.length; i++) {
            sum += x[i] * x[i - lag];
        }
        return sum;
    }

    public int order() {
        return covariance.length - 1;
    }

    /**
     * The spectrum's integral between two frequencies, in cycles a sample. It is summed from the model's own
     * autocovariance until that has died away, so no peak is too sharp for it.
     */
    public double power(double low, double high) {
        double[] a = model.a();
        double[] recent = covariance.clone();
        double sum = covariance[0] * (high - low);
        for (int lag = 1, faint = 0; faint <= order() && lag < MOST_LAGS; lag++) {
            if (lag > order()) {
                double next = 0;
                for (int k = 1; k <= order(); k++) {
                    next -= a[k] * recent[(lag - k) % recent.length];
                }
                recent[lag % recent.length] = next;
            }
            double r = recent[lag % recent.length];
            sum += r * (Math.sin(2 * Math.PI * high * lag) - Math.sin(2 * Math.PI * low * lag)) / (Math.PI * lag);
            faint = Math.abs(r) < 1e-12 * covariance[0] ? faint + 1 : 0;
        }
        return Math.max(0, 2 * sum);
    }

    /** The peaks that are not at an end of the spectrum, from the highest down, in cycles a sample. */
    public double[] peaks() {
        double[] gain = IntStream.rangeClosed(0, PEAK_GRID)
                .mapToDouble(i -> model.gain(Math.PI * i / PEAK_GRID))
                .toArray();
        return IntStream.range(1, PEAK_GRID)
                .filter(i -> gain[i] < gain[i - 1] && gain[i] <= gain[i + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> gain[i]))
                .mapToDouble(i -> 0.5 * i / PEAK_GRID)
                .toArray();
    }
}
