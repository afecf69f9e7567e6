package org.physiorun.analysis.stats;

import java.util.List;

/** Two one-sided t tests: Schuirmann, "A comparison of the two one-sided tests procedure and the power approach". */
public final class Equivalence {
    private Equivalence() {}

    /** Whether a t test's difference lies within ± the margin. The t and p are of the weaker side, and the interval is the 90 % one that goes with them. */
    public static TestResult test(TestResult difference, double margin) {
        Estimate estimate = difference.estimate().orElseThrow();
        double df = difference.df().get(0);
        double error = (estimate.interval().orElseThrow().high() - estimate.value()) / Tails.criticalT(df);
        double inside = (margin - Math.abs(estimate.value())) / error;
        double tail = Tails.t(inside, df) / 2;
        double half = Tails.criticalT(df, 2 * TestResult.ALPHA) * error;
        return TestResult.of(estimate.value() > 0 ? -inside : inside, List.of(df), inside > 0 ? tail : 1 - tail)
                .estimating(Estimate.of(estimate.value(), estimate.value() - half, estimate.value() + half));
    }
}
