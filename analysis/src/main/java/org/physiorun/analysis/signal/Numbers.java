package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Summaries of a sample that has no NaN in it. */
public final class Numbers {
    private Numbers() {}

    public static double mean(double[] values) {
        // Kahan's sum, which carries each rounding error on to the next term.
        double sum = 0;
        double error = 0;
        for (double value : values) {
            double term = value - error;
            double next = sum + term;
            error = (next - sum) - term;
            sum = next;
        }
        // An infinite term spoils the error.
        return (Double.isNaN(error) ? Arrays.stream(values).sum() : sum - error) / values.length;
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
        for (int i = 0; i < values.length; i++) {
            centred[i] = values[i] - mean;
        }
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
        if (isConstant(x) || isConstant(y)) {
            return 0;
        }
        double[] across = centred(x);
        double[] up = centred(y);
        return dot(across, up) / Math.sqrt(dot(across, across)) / Math.sqrt(dot(up, up));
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
        double[] work = values.clone();
        double place = share * (work.length - 1);
        int below = (int) place;
        double low = select(work, below);
        if (place == below) {
            return low;
        }
        double high = work[below + 1];
        for (int i = below + 2; i < work.length; i++) {
            high = work[i] < high ? work[i] : high;
        }
        return low + (place - below) * (high - low);
    }

    /** The value that sorting would put in this place. It leaves none that is greater before it, and none smaller after it. */
    public static double select(double[] values, int place) {
        int from = 0;
        int to = values.length - 1;
        // Hoare's selection. The few values that it leaves, or all if the pivots are bad, are sorted.
        for (int rounds = 64; to - from > 12 && rounds > 0; rounds--) {
            double pivot = values[place];
            int i = from;
            int j = to;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    double held = values[i];
                    values[i++] = values[j];
                    values[j--] = held;
                }
            }
            if (place > j && place < i) {
                return values[place];
            }
            from = place >= i ? i : from;
            to = place <= j ? j : to;
        }
        Arrays.sort(values, from, to + 1);
        return values[place];
    }

    /** The values that are not NaN. */
    public static double[] present(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }

    /** Each value less the one before it. */
    public static double[] differences(double[] values) {
        double[] differences = new double[Math.max(0, values.length - 1)];
        for (int i = 0; i < differences.length; i++) {
            differences[i] = values[i + 1] - values[i];
        }
        return differences;
    }

    public static double[] sizes(double[] values) {
        return Arrays.stream(values).map(Math::abs).toArray();
    }

    /** The part, from 0 to 1, of the values that pass a test; 0 of none. */
    public static double share(double[] values, DoublePredicate test) {
        return Arrays.stream(values).filter(test).count() / Math.max(1.0, values.length);
    }

    /** The greatest value less the least. */
    public static double range(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return all.getMax() - all.getMin();
    }
}
