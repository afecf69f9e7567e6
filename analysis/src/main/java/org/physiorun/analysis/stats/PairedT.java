package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/** The t test of paired values, and of one sample against a figure. */
public final class PairedT {
    private PairedT() {}

    /** Of a − b. */
    public static TestResult test(double[] a, double[] b) {
        Untestable.requireCount(a.length, 2, "people with both values");
        double[] differences = differences(a, b);
        double sd = Numbers.sd(differences);
        Untestable.requireSpread(sd, "everyone has the same difference", a, b);
        double scale = 1 / Math.sqrt(a.length);
        return TestResult.ofT(Numbers.mean(differences), sd * scale, a.length - 1)
                .standardised(scale);
    }

    /** The estimate is the mean itself. */
    public static TestResult against(double[] values, double figure) {
        Untestable.requireCount(values.length, 2, "people");
        TestResult result =
                test(values, Arrays.stream(values).map(value -> figure).toArray());
        return result.estimating(result.estimate().orElseThrow().map(difference -> difference + figure));
    }

    public static double[] differences(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }
}
