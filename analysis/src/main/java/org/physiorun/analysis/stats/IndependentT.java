package org.physiorun.analysis.stats;

import org.physiorun.analysis.signal.Numbers;

/** The t tests of a − b in two separate groups. */
public final class IndependentT {
    private IndependentT() {}

    public static TestResult student(double[] a, double[] b) {
        require(a, b);
        double df = a.length + b.length - 2.0;
        double pooled = Math.sqrt((Numbers.squares(a) + Numbers.squares(b)) / df);
        double scale = Math.sqrt(1.0 / a.length + 1.0 / b.length);
        return TestResult.ofT(Numbers.mean(a) - Numbers.mean(b), pooled * scale, df)
                .standardised(scale);
    }

    public static TestResult welch(double[] a, double[] b) {
        require(a, b);
        double ofA = Numbers.variance(a) / a.length;
        double ofB = Numbers.variance(b) / b.length;
        double error = Math.sqrt(ofA + ofB);
        double df = Math.pow(ofA + ofB, 2) / (ofA * ofA / (a.length - 1) + ofB * ofB / (b.length - 1));
        return TestResult.ofT(Numbers.mean(a) - Numbers.mean(b), error, df)
                .standardised(error / Math.sqrt((Numbers.variance(a) + Numbers.variance(b)) / 2));
    }

    private static void require(double[] a, double[] b) {
        Untestable.requireCount(Math.min(a.length, b.length), 2, "people in each group");
        Untestable.requireSpread(Numbers.sd(a) + Numbers.sd(b), "the values within each group are equal", a, b);
    }
}
