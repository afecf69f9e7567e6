package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An autoregressive model. Its spectrum is proportional to 1 / |A|².
 *
 * @param a the coefficients of A, with a[0] = 1
 */
public record ArModel(double[] a) {
    private static final int BISECTIONS = 56;

    /** The spectrum's highest peak. Both figures are in cycles a sample, from 0 to ½. */
    public record Peak(double frequency, double width) {}

    /** Burg's method, on the values from..to as they are: the mean is not removed. */
    public static ArModel burg(double[] values, int from, int to, int order) {
        double[] forward = Arrays.copyOfRange(values, from, to);
        double[] backward = forward.clone();
        double[] a = new double[order + 1];
        a[0] = 1;
        for (int m = 1; m <= order; m++) {
            double cross = 0;
            double power = 0;
            for (int i = m; i < forward.length; i++) {
                cross += forward[i] * backward[i - 1];
                power += forward[i] * forward[i] + backward[i - 1] * backward[i - 1];
            }
            double reflection = power > 0 ? -2 * cross / power : 0;
            for (int i = forward.length - 1; i >= m; i--) {
                double ahead = forward[i];
                forward[i] = ahead + reflection * backward[i - 1];
                backward[i] = backward[i - 1] + reflection * ahead;
            }
            double[] before = a.clone();
            for (int k = 1; k <= m; k++) {
                a[k] = before[k] + reflection * before[m - k];
            }
        }
        return new ArModel(a);
    }

    /** The mean square that Burg's model of this order leaves. Each order's last coefficient is its reflection. */
    public static double burgResidual(double[] values, int order) {
        return IntStream.rangeClosed(1, order)
                .mapToDouble(m -> 1 - Math.pow(burg(values, 0, values.length, m).a[m], 2))
                .reduce(Numbers.dot(values, values) / values.length, (left, share) -> left * share);
    }

    /**
     * Finds the peak and its edges exactly. No grid resolves the needle that regular breathing gives.
     *
     * @param belowDb how far under the top the width is taken
     */
    public Peak highestPeak(double belowDb) {
        double[] turns = turningPoints();
        int top = 0;
        for (int i = 1; i < turns.length; i++) {
            top = gain(turns[i]) < gain(turns[top]) ? i : top;
        }
        double level = gain(turns[top]) * Math.pow(10, belowDb / 10);
        double width = edge(turns, top, 1, level) - edge(turns, top, -1, level);
        return new Peak(turns[top] / (2 * Math.PI), width / (2 * Math.PI));
    }

    /** Between two turning points |A|² is monotonic, so the first that is over the level brackets the edge. */
    private double edge(double[] turns, int top, int direction, double level) {
        int i = top;
        while (i + direction >= 0 && i + direction < turns.length) {
            if (gain(turns[i + direction]) > level) {
                return bisect(omega -> gain(omega) - level, turns[i], turns[i + direction]);
            }
            i += direction;
        }
        return turns[i];
    }

    /** |A|² from A itself: its expanded polynomial loses every digit near a sharp peak. */
    public double gain(double omega) {
        double cos = Math.cos(omega);
        double sin = Math.sin(omega);
        double real = 0;
        double imaginary = 0;
        for (int k = a.length - 1; k >= 0; k--) {
            double next = real * cos - imaginary * sin + a[k];
            imaginary = real * sin + imaginary * cos;
            real = next;
        }
        return real * real + imaginary * imaginary;
    }

    /** The angles from 0 to π, both included, at which |A|² turns. */
    private double[] turningPoints() {
        return DoubleStream.concat(
                        DoubleStream.of(0, Math.PI),
                        Arrays.stream(roots(derivative(inPowersOfCosine()))).map(Math::acos))
                .sorted()
                .toArray();
    }

    /** |A|² is a sum of cos kω, and each of those is a Chebyshev polynomial in cos ω. */
    private double[] inPowersOfCosine() {
        double[] sum = new double[a.length];
        double[] before = new double[a.length + 1];
        double[] chebyshev = new double[a.length + 1];
        chebyshev[0] = 1;
        for (int lag = 0; lag < a.length; lag++) {
            double covariance = 0;
            for (int k = lag; k < a.length; k++) {
                covariance += a[k] * a[k - lag];
            }
            double twice = lag == 0 ? 1 : 2;
            double[] next = new double[a.length + 1];
            for (int power = 0; power < a.length; power++) {
                sum[power] += twice * covariance * chebyshev[power];
                next[power + 1] += twice * chebyshev[power];
                next[power] -= before[power];
            }
            before = chebyshev;
            chebyshev = next;
        }
        return sum;
    }

    /** The roots in −1..1, in order. One lies at most between each two roots of the derivative. */
    private static double[] roots(double[] polynomial) {
        if (polynomial.length < 2) {
            return new double[0];
        }
        double[] bounds = DoubleStream.concat(DoubleStream.of(-1, 1), Arrays.stream(roots(derivative(polynomial))))
                .sorted()
                .toArray();
        return IntStream.range(1, bounds.length)
                .filter(i -> (value(polynomial, bounds[i - 1]) > 0) != (value(polynomial, bounds[i]) > 0))
                .mapToDouble(i -> bisect(x -> value(polynomial, x), bounds[i - 1], bounds[i]))
                .toArray();
    }

    private static double[] derivative(double[] polynomial) {
        return IntStream.range(1, polynomial.length)
                .mapToDouble(power -> power * polynomial[power])
                .toArray();
    }

    private static double value(double[] polynomial, double x) {
        double value = 0;
        for (int power = polynomial.length - 1; power >= 0; power--) {
            value = value * x + polynomial[power];
        }
        return value;
    }

    private static double bisect(DoubleUnaryOperator function, double one, double other) {
        boolean positive = function.applyAsDouble(one) > 0;
        double near = one;
        double far = other;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (near + far) / 2;
            if ((function.applyAsDouble(middle) > 0) == positive) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return (near + far) / 2;
    }
}
