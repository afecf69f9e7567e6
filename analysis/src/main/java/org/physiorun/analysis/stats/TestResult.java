package org.physiorun.analysis.stats;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a test comes to. Every p is two-sided, but for that of an equivalence test.
 *
 * @param df none, one or two degrees of freedom
 * @param epsilon Greenhouse and Geisser's, of a repeated-measures ANOVA
 */
public record TestResult(
        Optional<Estimate> estimate,
        double statistic,
        List<Double> df,
        double p,
        Optional<Estimate> effect,
        OptionalDouble epsilon) {
    /** The level of every test, and 1 less the coverage of every interval. */
    public static final double ALPHA = 0.05;

    public static TestResult of(double statistic, List<Double> df, double p) {
        return new TestResult(
                Optional.empty(), statistic, df, Math.min(1, p), Optional.empty(), OptionalDouble.empty());
    }

    public static TestResult ofT(double estimate, double standardError, double df) {
        double t = estimate / standardError;
        return of(t, List.of(df), Tails.t(t, df)).estimating(Estimate.around(estimate, standardError, df));
    }

    /** Of a statistic that has no sums of squares. */
    public static TestResult ofF(double f, double df1, double df2) {
        return of(f, List.of(df1, df2), Tails.f(f, df1, df2));
    }

    /** With η², the effect's share of itself and its error. */
    public static TestResult ofF(double effectSquares, double df1, double errorSquares, double df2) {
        double f = effectSquares / df1 / (errorSquares / df2);
        return ofF(f, df1, df2).sized(Noncentral.etaSquared(f, df1, df2));
    }

    public TestResult estimating(Estimate figure) {
        return new TestResult(Optional.of(figure), statistic, df, p, effect, epsilon);
    }

    public TestResult sized(Estimate size) {
        return new TestResult(estimate, statistic, df, p, Optional.of(size), epsilon);
    }

    /** Of a t test: the effect size is t times this. */
    TestResult standardised(double scale) {
        return sized(Noncentral.ofT(statistic, df.get(0)).map(delta -> delta * scale));
    }

    public TestResult withEpsilon(double value) {
        return new TestResult(estimate, statistic, df, p, effect, OptionalDouble.of(value));
    }

    /** The p with both degrees of freedom shrunk by ε. */
    public OptionalDouble sphericityCorrectedP() {
        return epsilon.stream()
                .map(e -> Tails.f(statistic, e * df.get(0), e * df.get(1)))
                .findFirst();
    }
}
