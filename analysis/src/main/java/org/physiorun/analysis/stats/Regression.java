package org.physiorun.analysis.stats;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.physiorun.analysis.signal.Numbers;

/**
 * The least-squares line of y on x, and the tests that rest on it.
 *
 * @param across the sum of squares of x about its mean
 * @param residual that of y about the line
 */
public record Regression(int n, double slope, double intercept, double across, double residual, double r) {
    public static Regression of(double[] x, double[] y) {
        Untestable.requireCount(x.length, 3, "pairs of values");
        Untestable.requireSpread(Numbers.sd(x), "the first index is the same throughout", x);
        Untestable.requireSpread(Numbers.sd(y), "the second index is the same throughout", y);
        double slope = Numbers.slope(x, y);
        double[] left = IntStream.range(0, x.length)
                .mapToDouble(i -> y[i] - slope * x[i])
                .toArray();
        Untestable.requireSpread(Numbers.sd(left), "the values lie exactly on a line", y);
        return new Regression(
                x.length,
                slope,
                Numbers.mean(left),
                Numbers.squares(x),
                Numbers.squares(left),
                Numbers.correlation(x, y));
    }

    public TestResult slopeTest() {
        return TestResult.ofT(slope, Math.sqrt(residual / (n - 2) / across), n - 2)
                .sized(Estimate.of(r * r));
    }

    /** The test of the slope is also that of r. Fisher's interval needs four pairs. */
    public TestResult pearson() {
        double half = Tails.normalQuantile(1 - TestResult.ALPHA / 2) / Math.sqrt(n - 3.0);
        double z = FastMath.atanh(Math.max(-1, Math.min(1, r)));
        Estimate estimate = n > 3 ? Estimate.of(r, Math.tanh(z - half), Math.tanh(z + half)) : Estimate.of(r);
        return slopeTest().estimating(estimate).sized(estimate);
    }

    /** This slope less another's. */
    public TestResult against(Regression other) {
        double df = n + other.n - 4.0;
        return TestResult.ofT(
                slope - other.slope, Math.sqrt((residual + other.residual) / df * (1 / across + 1 / other.across)), df);
    }
}
