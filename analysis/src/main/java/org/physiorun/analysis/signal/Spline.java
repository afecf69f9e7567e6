package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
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
}
