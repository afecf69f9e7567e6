package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** Summaries of a sample that has no NaN in it. */
public final class Numbers {
    private static final int FEW = 12;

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
        return Math.sqrt(dot(values, values) / values.length);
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
        double meanX = roughMean(x);
        double meanY = roughMean(y);
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int i = 0; i < x.length; i++) {
            double across = x[i] - meanX;
            double up = y[i] - meanY;
            xy += across * up;
            xx += across * across;
            yy += up * up;
        }
        return xy / Math.sqrt(xx) / Math.sqrt(yy);
    }

    /** Quicker than {@link #mean}, where the last digit does not count. The first value takes out any offset. */
    private static double roughMean(double[] values) {
        double first = values.length == 0 ? Double.NaN : values[0];
        double sum = 0;
        for (double value : values) {
            sum += value - first;
        }
        return first + sum / values.length;
    }

    /** Less their least-squares line. */
    public static double[] detrended(double[] values) {
        int n = values.length;
        double mean = roughMean(values);
        double first = -(n - 1) / 2.0;
        double moment = 0;
        double place = first;
        for (double value : values) {
            moment += place++ * (value - mean);
        }
        double slope = 12 * moment / (n * ((double) n * n - 1));
        double[] rest = new double[n];
        place = first;
        for (int i = 0; i < n; i++) {
            rest[i] = values[i] - mean - slope * place++;
        }
        return rest;
    }

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The median of the values whose places lie in from..to, held to the array. */
    public static double median(double[] values, int from, int to) {
        return quantileInPlace(Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to)), 0.5);
    }

    /** Where the parabola through three samples turns, in samples from the middle one. */
    public static double vertex(double before, double at, double after) {
        double bend = before - 2 * at + after;
        return bend == 0 ? 0 : Math.max(-0.5, Math.min(0.5, (before - after) / (2 * bend)));
    }

    /** By linear interpolation between the sorted values: R's type 7. */
    public static double quantile(double[] values, double share) {
        return quantileInPlace(values.clone(), share);
    }

    /** As {@link #quantile}, but it reorders the values, and is then quicker for their next quantile. */
    public static double quantileInPlace(double[] work, double share) {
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
        for (int rounds = 64; to - from > FEW && rounds > 0; rounds--) {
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
        if (to - from > FEW) {
            Arrays.sort(values, from, to + 1);
        }
        for (int i = from + 1; i <= to; i++) {
            double value = values[i];
            int j = i;
            for (; j > from && values[j - 1] > value; j--) {
                values[j] = values[j - 1];
            }
            values[j] = value;
        }
        return values[place];
    }

    /** The values that are not NaN. */
    public static double[] present(double[] values) {
        double[] present = new double[values.length];
        int count = 0;
        for (double value : values) {
            present[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count == values.length ? present : Arrays.copyOf(present, count);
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
        double[] sizes = new double[values.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(values[i]);
        }
        return sizes;
    }

    /** The part, from 0 to 1, of the values that pass a test; 0 of none. */
    public static double share(double[] values, DoublePredicate test) {
        return Arrays.stream(values).filter(test).count() / Math.max(1.0, values.length);
    }

    /** The greatest value less the least; NaN if there is one. */
    public static double range(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (!(value >= least && value <= most)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        return most - least;
    }
}
