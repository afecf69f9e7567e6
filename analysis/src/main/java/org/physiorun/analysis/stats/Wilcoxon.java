package org.physiorun.analysis.stats;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/**
 * Wilcoxon's two tests of a − b, with the choices of R 4.2. Either statistic counts how many of some shifts are above 0:
 * the means of two differences, or the differences between two groups. The shifts also give the estimate and its interval.
 */
public final class Wilcoxon {
    private static final int EXACT_UNDER = 50;

    private Wilcoxon() {}

    /** Differences of 0 are dropped. */
    public static TestResult signedRank(double[] a, double[] b) {
        Untestable.requireCount(a.length, 2, "people with both values");
        double[] differences = PairedT.differences(a, b);
        IntToDoubleFunction magnitude = i -> Math.max(Math.abs(a[i]), Math.abs(b[i]));
        int[] differing = IntStream.range(0, a.length)
                .filter(i -> !Ranks.isRounding(differences[i], magnitude.applyAsDouble(i)))
                .toArray();
        double[] d = Arrays.stream(differing).mapToDouble(i -> differences[i]).toArray();
        double[] magnitudes = Arrays.stream(differing).mapToDouble(magnitude).toArray();
        int n = d.length;
        if (n == 0) {
            throw new Untestable("every difference is 0");
        }
        Ranks ranks = Ranks.of(Numbers.sizes(d), magnitudes);
        double v = IntStream.range(0, n)
                .filter(i -> d[i] > 0)
                .mapToDouble(i -> ranks.of()[i])
                .sum();
        double[] shifts = IntStream.range(0, n)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(d, i, n).map(other -> (d[i] + other) / 2))
                .sorted()
                .toArray();
        DoubleUnaryOperator sd = ties -> Math.sqrt(n * (n + 1.0) * (2 * n + 1) / 24 - ties / 48);
        return n < EXACT_UNDER && n == a.length && ranks.ties() == 0
                ? exact(v, shifts, signedRankWays(n))
                : approximate(
                        v,
                        shifts,
                        sd.applyAsDouble(ranks.ties()),
                        sd.applyAsDouble(Ranks.of(d, magnitudes).ties()));
    }

    public static TestResult rankSum(double[] a, double[] b) {
        Untestable.requireCount(Math.min(a.length, b.length), 2, "people in each group");
        double[] all = DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
        Untestable.requireSpread(Numbers.sd(all), "all the values are equal", all);
        Ranks ranks = Ranks.of(all);
        double w = Arrays.stream(ranks.of(), 0, a.length).sum() - a.length * (a.length + 1.0) / 2;
        double[] shifts = Arrays.stream(a)
                .flatMap(one -> Arrays.stream(b).map(other -> one - other))
                .sorted()
                .toArray();
        DoubleUnaryOperator sd =
                ties -> Math.sqrt(shifts.length / 12.0 * (all.length + 1 - ties / (all.length * (all.length - 1.0))));
        return Math.max(a.length, b.length) < EXACT_UNDER && ranks.ties() == 0
                ? exact(w, shifts, rankSumWays(a.length, b.length))
                : approximate(
                        w,
                        shifts,
                        sd.applyAsDouble(ranks.ties()),
                        sd.applyAsDouble(Ranks.of(a).ties() + Ranks.of(b).ties()));
    }

    /** {@code ways} says in how many ways chance gives each value of the statistic. */
    private static TestResult exact(double statistic, double[] shifts, double[] ways) {
        double total = Arrays.stream(ways).sum();
        int quantile = 0;
        for (double below = ways[0]; below / total < TestResult.ALPHA / 2 - 1e-15; below += ways[quantile]) {
            quantile++;
        }
        int tail = (int) Math.min(statistic, shifts.length - statistic);
        return result(statistic, 2 * Arrays.stream(ways, 0, tail + 1).sum() / total, shifts, quantile - 1);
    }

    /** A shift undoes the ties between the two sides, so the interval has an SD of its own. */
    private static TestResult approximate(double statistic, double[] shifts, double sd, double shiftedSd) {
        double middle = shifts.length / 2.0;
        int last = (int) Math.floor(middle + 0.5 + Tails.normalQuantile(1 - TestResult.ALPHA / 2) * shiftedSd);
        return result(
                statistic,
                2 * Tails.normal(Math.max(0, Math.abs(statistic - middle) - 0.5) / sd),
                shifts,
                shifts.length - 1 - last);
    }

    /** The interval leaves out this many shifts at each end. With too few people, no interval reaches 95 %. */
    private static TestResult result(double statistic, double p, double[] shifts, int outside) {
        double median = Numbers.median(shifts);
        return TestResult.of(statistic, List.of(), p)
                .estimating(
                        outside < 0
                                ? Estimate.of(median)
                                : Estimate.of(median, shifts[outside], shifts[shifts.length - 1 - outside]))
                .sized(Estimate.of(2 * statistic / shifts.length - 1));
    }

    private static double[] signedRankWays(int n) {
        double[] ways = new double[n * (n + 1) / 2 + 1];
        ways[0] = 1;
        for (int rank = 1; rank <= n; rank++) {
            for (int sum = ways.length - 1; sum >= rank; sum--) {
                ways[sum] += ways[sum - rank];
            }
        }
        return ways;
    }

    /** The coefficients of the Gaussian binomial, in whole numbers, since its subtractions would cost a double its digits. */
    private static double[] rankSumWays(int m, int n) {
        BigInteger[] ways = new BigInteger[m * n + 1];
        Arrays.setAll(ways, sum -> sum == 0 ? BigInteger.ONE : BigInteger.ZERO);
        for (int i = 1; i <= m; i++) {
            for (int sum = ways.length - 1; sum >= n + i; sum--) {
                ways[sum] = ways[sum].subtract(ways[sum - n - i]);
            }
            for (int sum = i; sum < ways.length; sum++) {
                ways[sum] = ways[sum].add(ways[sum - i]);
            }
        }
        return Arrays.stream(ways).mapToDouble(BigInteger::doubleValue).toArray();
    }
}
