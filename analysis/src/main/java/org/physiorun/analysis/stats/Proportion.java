package org.physiorun.analysis.stats;

import org.apache.commons.math3.distribution.BetaDistribution;

/** So many out of so many. */
public record Proportion(int hits, int of) {
    /** From 0 to 1, with the exact interval of Clopper and Pearson. */
    public Estimate share() {
        Untestable.requireCount(of, 1, "case");
        return Estimate.of(
                (double) hits / of,
                hits == 0 ? 0 : quantile(TestResult.ALPHA / 2, hits, of - hits + 1),
                hits == of ? 1 : quantile(1 - TestResult.ALPHA / 2, hits + 1, of - hits));
    }

    private static double quantile(double share, int a, int b) {
        return new BetaDistribution(null, a, b, 1e-14).inverseCumulativeProbability(share);
    }
}
