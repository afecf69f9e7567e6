package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/** Whether one effect is easier to detect than another in the same people: Tukey's jackknife of |dz| less |dz|. */
public final class EffectDifference {
    private EffectDifference() {}

    /** Each array holds one effect's differences, with the same people in the same order. */
    public static TestResult test(double[] a, double[] b) {
        int n = a.length;
        Untestable.requireCount(n, 5, "people with every value");
        // Each effect keeps the direction that it has in everyone, so that the difference is smooth.
        double signA = Math.signum(Numbers.mean(a));
        double signB = Math.signum(Numbers.mean(b));
        IntToDoubleFunction without = person -> signA * dz(a, person) - signB * dz(b, person);
        double[] leftOut = IntStream.range(0, n).mapToDouble(without).toArray();
        double error = Math.sqrt(Numbers.squares(leftOut) * (n - 1) / n);
        Untestable.requireSpread(error, "the two effects are the same in everyone", new double[] {1});
        return TestResult.ofT(without.applyAsDouble(-1), error, n - 1);
    }

    private static double dz(double[] differences, int leftOut) {
        double[] rest = Arrays.copyOf(differences, differences.length - (leftOut < 0 ? 0 : 1));
        if (leftOut >= 0) {
            System.arraycopy(differences, leftOut + 1, rest, leftOut, rest.length - leftOut);
        }
        double sd = Numbers.sd(rest);
        Untestable.requireSpread(sd, "nearly everyone has the same difference", rest);
        return Numbers.mean(rest) / sd;
    }
}
