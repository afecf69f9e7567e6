package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Summaries of a sample that has no NaN in it. */
public final class Numbers {
    private Numbers() {}

    public static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    /** The sample SD, with n − 1. */
    public static double sd(double[] values) {
        return Math.sqrt(variance(values));
    }

    public static double variance(double[] values) {
        return squares(values) / (values.length - 1);
    }

    /** The sum of squares about the mean. */
    public static double squares(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum;
    }

    public static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(v -> v * v).sum() / values.length);
    }

    /** 100 SD / mean. */
    public static double cvPercent(double[] values) {
        return 100 * sd(values) / mean(values);
    }

    /** Whether the values differ by no more than rounding would make them. */
    public static boolean isConstant(double[] values) {
        for (double value : values) {
            if (!(Math.abs(value - values[0]) <= 1e-11 * Math.abs(values[0]))) {
                return false;
            }
        }
        return true;
    }

    public static double[] centred(double[] values) {
        double mean = mean(values);
        double[] centred = new double[values.length];
        Arrays.setAll(centred, i -> values[i] - mean);
        return centred;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Of the least-squares line. */
    public static double slope(double[] x, double[] y) {
        double[] across = centred(x);
        return dot(across, centred(y)) / dot(across, across);
    }

    /** Pearson's r; 0 where either does not vary. */
    public static double correlation(double[] x, double[] y) {
        return isConstant(x) || isConstant(y) ? 0 : slope(x, y) * sd(x) / sd(y);
    }

    /** Less their least-squares line. */
    public static double[] detrended(double[] values) {
        double[] places =
                centred(IntStream.range(0, values.length).asDoubleStream().toArray());
        double slope = slope(places, values);
        double[] rest = centred(values);
        Arrays.setAll(rest, i -> rest[i] - slope * places[i]);
        return rest;
    }

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The median of the values whose places lie in from..to, held to the array. */
    public static double median(double[] values, int from, int to) {
        return median(Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to)));
    }

    /** Where the parabola through three samples turns, in samples from the middle one. */
    public static double vertex(double before, double at, double after) {
        double bend = before - 2 * at + after;
        return bend == 0 ? 0 : Math.max(-0.5, Math.min(0.5, (before - after) / (2 * bend)));
    }

    /** By linear interpolation between the sorted values: R's type 7. */
    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return below + 1 < sorted.length
                ? sorted[below] + (place - below) * (sorted[below + 1] - sorted[below])
                : sorted[below];
    }
}
