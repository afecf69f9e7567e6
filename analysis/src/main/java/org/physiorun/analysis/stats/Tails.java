package org.physiorun.analysis.stats;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Tail areas, each computed as itself: 1 less the other side would lose the digits of a small p. */
final class Tails {
    private static final double ACCURACY = 1e-14;

    /** A figure's band asks for the same one at each of its points. */
    private static final Map<Double, Double> CRITICAL_T = new ConcurrentHashMap<>();

    private Tails() {}

    /** Both tails. */
    static double t(double t, double df) {
        return f(t * t, 1, df);
    }

    /** The upper tail. */
    static double f(double f, double df1, double df2) {
        double upper = Beta.regularizedBeta(df2 / (df2 + df1 * f), df2 / 2, df1 / 2);
        return upper < 0.5 ? upper : 1 - Beta.regularizedBeta(df1 * f / (df2 + df1 * f), df1 / 2, df2 / 2);
    }

    static double chiSquared(double x, double df) {
        return Gamma.regularizedGammaQ(df / 2, x / 2);
    }

    /** The upper tail. */
    static double normal(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    static double normalQuantile(double share) {
        return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
    }

    static double criticalT(double df) {
        return df == Math.rint(df)
                ? CRITICAL_T.computeIfAbsent(df, whole -> criticalT(whole, TestResult.ALPHA))
                : criticalT(df, TestResult.ALPHA);
    }

    /** The t beyond which both tails together hold this share. */
    static double criticalT(double df, double share) {
        return new BrentSolver(ACCURACY, ACCURACY, 0)
                .solve(300, t -> t(t, df) - share, 1.5, df < 1 ? 1e30 : df < 3 ? 13 : 3.2);
    }

    static double fQuantile(double share, double df1, double df2) {
        return new FDistribution(null, df1, df2, ACCURACY).inverseCumulativeProbability(share);
    }
}
