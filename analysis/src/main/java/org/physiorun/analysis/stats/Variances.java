package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.List;
import org.physiorun.analysis.signal.Numbers;

/** Tests of equal spread. */
public final class Variances {
    private Variances() {}

    /** The estimate is a's variance over b's. */
    public static TestResult ratio(double[] a, double[] b) {
        Untestable.requireCount(Math.min(a.length, b.length), 2, "values on each side");
        Untestable.requireSpread(Math.min(Numbers.sd(a), Numbers.sd(b)), "the values on one side are all equal", a, b);
        double f = Numbers.variance(a) / Numbers.variance(b);
        double df1 = a.length - 1;
        double df2 = b.length - 1;
        return TestResult.of(f, List.of(df1, df2), 2 * Math.min(Tails.f(f, df1, df2), Tails.f(1 / f, df2, df1)))
                .estimating(Estimate.of(
                        f,
                        f / Tails.fQuantile(1 - TestResult.ALPHA / 2, df1, df2),
                        f / Tails.fQuantile(TestResult.ALPHA / 2, df1, df2)));
    }

    /** Levene's test, centred on the medians as Brown and Forsythe advise. */
    public static TestResult levene(List<double[]> groups) {
        Untestable.requireCount(
                groups.stream().mapToInt(group -> group.length).min().orElse(0), 3, "values in each group");
        TestResult anova = OneWayAnova.test(groups.stream()
                .map(group -> {
                    double median = Numbers.median(group);
                    return Arrays.stream(group)
                            .map(value -> Math.abs(value - median))
                            .toArray();
                })
                .toList());
        return TestResult.of(anova.statistic(), anova.df(), anova.p());
    }

    /** The test for paired values: Pitman, "A note on normal correlation". The estimate is a's variance over b's. */
    public static TestResult pitmanMorgan(double[] a, double[] b) {
        Untestable.requireCount(a.length, 3, "people with both values");
        double ratio = ratio(a, b).statistic();
        double df = a.length - 2.0;
        double unshared = 1 - Math.pow(Numbers.correlation(a, b), 2);
        Untestable.requireSpread(unshared, "the values lie exactly on a line", new double[] {1});
        double t = (ratio - 1) * Math.sqrt(df / (4 * ratio * unshared));
        double k = 1 + 2 * unshared * Math.pow(Tails.criticalT(df), 2) / df;
        double reach = k + Math.sqrt(k * k - 1);
        return TestResult.of(t, List.of(df), Tails.t(t, df))
                .estimating(Estimate.of(ratio, ratio / reach, ratio * reach));
    }
}
