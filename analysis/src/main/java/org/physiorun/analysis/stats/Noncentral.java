package org.physiorun.analysis.stats;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * The noncentral t and F distributions, as Poisson mixtures of beta distributions, and the intervals of effect sizes
 * that come from inverting them (Steiger, "Beyond the F test").
 */
final class Noncentral {
    /** Beyond this the data are all but constant, and the mixture has too many terms to sum. */
    private static final double LARGEST_SQUARE = 1e6;

    private static final double SDS = 9;

    private Noncentral() {}

    static double tCdf(double t, double df, double delta) {
        if (t < 0) {
            return 1 - tCdf(-t, df, -delta);
        }
        double x = t * t / (df + t * t);
        double mean = delta * delta / 2;
        return Tails.normal(delta)
                + (mixture(mean, 0, 0.5, df / 2, x) + Math.signum(delta) * mixture(mean, 0.5, 0.5, df / 2, x)) / 2;
    }

    /** The noncentrality behind an observed t. */
    static Estimate ofT(double t, double df) {
        if (t * t > LARGEST_SQUARE) {
            return Estimate.of(t);
        }
        double reach = 4 + 3 * Math.abs(t) / Math.sqrt(df);
        DoubleUnaryOperator cdf = delta -> tCdf(t, df, delta);
        return Estimate.of(
                t,
                solve(cdf, 1 - TestResult.ALPHA / 2, t - reach, t + 1),
                solve(cdf, TestResult.ALPHA / 2, t - 1, t + reach));
    }

    static Estimate etaSquared(double f, double df1, double df2) {
        double x = df1 * f / (df1 * f + df2);
        if (df1 * f > LARGEST_SQUARE) {
            return Estimate.of(x);
        }
        DoubleUnaryOperator cdf = lambda -> mixture(lambda / 2, 0, df1 / 2, df2 / 2, x);
        DoubleUnaryOperator bound = share -> {
            double lambda = cdf.applyAsDouble(0) <= share ? 0 : solve(cdf, share, 0, 40 + 12 * df1 * f);
            return lambda / (lambda + df1 + df2 + 1);
        };
        return Estimate.of(x, bound.applyAsDouble(1 - TestResult.ALPHA / 2), bound.applyAsDouble(TestResult.ALPHA / 2));
    }

    private static double solve(DoubleUnaryOperator cdf, double share, double from, double to) {
        return new BrentSolver(1e-13, 1e-12, 0).solve(300, value -> cdf.applyAsDouble(value) - share, from, to);
    }

    /** The sum, over s = shift, shift + 1 …, of the Poisson weight of s times I(x; a + s, b). */
    private static double mixture(double mean, double shift, double a, double b, double x) {
        if (mean == 0 || x == 0) {
            return shift == 0 ? Beta.regularizedBeta(x, a, b) : 0;
        }
        double first = Math.floor(Math.max(0, mean - SDS * Math.sqrt(mean))) + shift;
        double weight = Math.exp(first * Math.log(mean) - mean - Gamma.logGamma(first + 1));
        double beta = Beta.regularizedBeta(x, a + first, b);
        double step =
                Math.exp((a + first) * Math.log(x) + b * Math.log1p(-x) - Beta.logBeta(a + first, b)) / (a + first);
        double sum = 0;
        for (double s = first; s < mean + SDS * Math.sqrt(mean) + 30; s++) {
            sum += weight * beta;
            weight *= mean / (s + 1);
            beta -= step;
            step *= x * (a + s + b) / (a + s + 1);
        }
        return sum;
    }
}
