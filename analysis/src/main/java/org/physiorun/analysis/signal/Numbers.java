package org.physiorun.analysis.signal;

import java.util.Arrays;

/** Summaries of a sample that has no NaN in it. */
public final class Numbers {
    private Numbers() {}

    public static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    /** The sample SD, with n − 1. */
    public static double sd(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1));
    }

    public static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(v -> v * v).sum() / values.length);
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
