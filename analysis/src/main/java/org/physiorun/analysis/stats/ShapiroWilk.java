package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.physiorun.analysis.signal.Numbers;

/** The test of normality, by the approximations of Royston, "A remark on algorithm AS 181: the W-test for normality". */
public final class ShapiroWilk {
    private static final int MOST = 5000;

    private ShapiroWilk() {}

    public static TestResult test(double[] values) {
        int n = values.length;
        Untestable.requireCount(n, 3, "values");
        if (n > MOST) {
            throw new Untestable("holds for up to " + MOST + " values, has " + n);
        }
        Untestable.requireSpread(Numbers.sd(values), "all the values are equal", values);
        double r =
                Numbers.correlation(weights(n), Arrays.stream(values).sorted().toArray());
        double w = Math.min(1, r * r);
        return TestResult.of(w, List.of(), p(w, n));
    }

    private static double[] weights(int n) {
        double[] scores = IntStream.rangeClosed(1, n)
                .mapToDouble(i -> Tails.normalQuantile((i - 0.375) / (n + 0.25)))
                .toArray();
        if (n == 3) {
            return scores;
        }
        double squares = Numbers.dot(scores, scores);
        double u = 1 / Math.sqrt(n);
        double[] outermost = {
            scores[n - 1] / Math.sqrt(squares) + polynomial(u, 0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056),
            scores[n - 2] / Math.sqrt(squares) + polynomial(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633)
        };
        int fitted = n > 5 ? 2 : 1;
        double left = 1;
        for (int i = 0; i < fitted; i++) {
            squares -= 2 * scores[i] * scores[i];
            left -= 2 * outermost[i] * outermost[i];
        }
        double scale = Math.sqrt(left / squares);
        return IntStream.range(0, n)
                .mapToDouble(
                        i -> i < fitted ? -outermost[i] : i >= n - fitted ? outermost[n - 1 - i] : scale * scores[i])
                .toArray();
    }

    private static double p(double w, int n) {
        if (n == 3) {
            return Math.max(0, 6 / Math.PI * (Math.asin(Math.sqrt(w)) - Math.PI / 3));
        }
        double y = Math.log(1 - w);
        if (n > 11) {
            double x = Math.log(n);
            return Tails.normal((y - polynomial(x, -1.5861, -0.31082, -0.083751, 0.0038915))
                    / Math.exp(polynomial(x, -0.4803, -0.082676, 0.0030302)));
        }
        double bound = polynomial(n, -2.273, 0.459);
        return y >= bound
                ? 0
                : Tails.normal((-Math.log(bound - y) - polynomial(n, 0.544, -0.39978, 0.025054, -6.714e-4))
                        / Math.exp(polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322)));
    }

    private static double polynomial(double x, double... coefficients) {
        return new PolynomialFunction(coefficients).value(x);
    }
}
