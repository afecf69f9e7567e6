package org.physiorun.analysis.signal;

import static org.physiorun.analysis.signal.Numbers.centred;
import static org.physiorun.analysis.signal.Numbers.dot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * The least-squares fit of M + A cos(2πt / period − θ).
 *
 * @param unexplained the residual sum of squares over the total
 */
public record CosineFit(double period, double unexplained, int n) {
    /** A perfect fit would have p = 0. Below this share, the residual is rounding error. */
    private static final double LEAST_UNEXPLAINED = 1e-12;

    /** The best fit among the periods. Empty where the values are too few, or all the same. */
    public static Optional<CosineFit> best(double[] times, double[] values, double[] periods) {
        if (values.length < 4 || Numbers.isConstant(values)) {
            return Optional.empty();
        }
        double[] y = centred(values);
        return Arrays.stream(periods)
                .mapToObj(period -> fit(times, y, period))
                .min(Comparator.comparingDouble(CosineFit::unexplained));
    }

    /** log10(1 / p) of the F test of the rhythm, which has a closed form with two degrees of freedom above. */
    public double log10InverseP() {
        return -(n - 3) / 2.0 * Math.log10(Math.max(LEAST_UNEXPLAINED, unexplained));
    }

    private static CosineFit fit(double[] times, double[] y, double period) {
        double[] cos = new double[y.length];
        double[] sin = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            double angle = 2 * Math.PI * (times[i] - times[0]) / period;
            cos[i] = Math.cos(angle);
            sin[i] = Math.sin(angle);
        }
        double[] first = centred(cos);
        double[] residual = without(without(y, first), without(centred(sin), first));
        return new CosineFit(period, dot(residual, residual) / dot(y, y), y.length);
    }

    /** What is left of a vector beside a direction. One that the sampling has made vanish takes nothing away. */
    private static double[] without(double[] vector, double[] direction) {
        double length = dot(direction, direction);
        double share = length > 1e-18 ? dot(vector, direction) / length : 0;
        double[] left = new double[vector.length];
        Arrays.setAll(left, i -> vector[i] - share * direction[i]);
        return left;
    }
}
