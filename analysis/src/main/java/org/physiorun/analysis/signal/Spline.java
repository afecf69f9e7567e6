package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;

/** Even samples from stamped values. */
public final class Spline {
    private Spline() {}

    /**
     * The natural cubic spline through at least three values, held at its end values outside them. It is sampled at
     * whole steps from {@code origin}, from the time {@code from} to the last stamp.
     */
    public static Signal of(double[] stamps, double[] values, double origin, double from, double rateHz) {
        double[] x = Arrays.stream(stamps).map(stamp -> stamp - origin).toArray();
        PolynomialSplineFunction spline = new SplineInterpolator().interpolate(x, values);
        int first = (int) Math.ceil((from - origin) * rateHz - 1e-9);
        double[] samples = IntStream.rangeClosed(first, (int) Math.floor(x[x.length - 1] * rateHz + 1e-9))
                .mapToDouble(k -> spline.value(Math.max(x[0], Math.min(x[x.length - 1], k / rateHz))))
                .toArray();
        return new Signal("", rateHz, origin + first / rateHz, samples);
    }

    /** The cubic spline through at least four values whose first two pieces are one cubic, as are its last two. It goes on beyond its ends. */
    public static DoubleUnaryOperator notAKnot(double[] x, double[] y) {
        int n = x.length;
        double[] h = Numbers.differences(x);
        double[] below = new double[n];
        double[] diagonal = new double[n];
        double[] above = new double[n];
        double[] bend = new double[n];
        for (int i = 1; i < n - 1; i++) {
            below[i] = h[i - 1];
            diagonal[i] = 2 * (h[i - 1] + h[i]);
            above[i] = h[i];
            bend[i] = 6 * ((y[i + 1] - y[i]) / h[i] - (y[i] - y[i - 1]) / h[i - 1]);
        }
        // Each end's second derivative lies on a line with the next two, and so drops out of the system.
        double first = h[0] / h[1];
        double last = h[n - 2] / h[n - 3];
        diagonal[1] += h[0] * (1 + first);
        above[1] -= h[0] * first;
        diagonal[n - 2] += h[n - 2] * (1 + last);
        below[n - 2] -= h[n - 2] * last;
        for (int i = 2; i < n - 1; i++) {
            diagonal[i] -= below[i] / diagonal[i - 1] * above[i - 1];
            bend[i] -= below[i] / diagonal[i - 1] * bend[i - 1];
        }
        for (int i = n - 2; i > 0; i--) {
            bend[i] = (bend[i] - above[i] * bend[i + 1]) / diagonal[i];
        }
        bend[0] = bend[1] + first * (bend[1] - bend[2]);
        bend[n - 1] = bend[n - 2] + last * (bend[n - 2] - bend[n - 3]);
        return at -> {
            int i = Math.max(0, Math.min(n - 2, Beats.firstAtOrAfter(x, at) - 1));
            double left = at - x[i];
            double right = x[i + 1] - at;
            return (bend[i] * right * right * right + bend[i + 1] * left * left * left) / (6 * h[i])
                    + (y[i] / h[i] - bend[i] * h[i] / 6) * right
                    + (y[i + 1] / h[i] - bend[i + 1] * h[i] / 6) * left;
        };
    }
}
