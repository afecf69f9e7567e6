package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.physiorun.analysis.signal.Numbers;

/**
 * The two-sided paired t test.
 *
 * @param difference of a − b
 * @param cohenDz the mean difference over the SD of the differences
 */
public record PairedT(Summary difference, double t, int df, double p, double cohenDz) {
    public static final String NAME = "paired_t";
    public static final String EFFECT = "cohen_dz";

    /** Why the test cannot be made on these pairs, if it cannot. */
    public static Optional<String> obstacle(double[] a, double[] b) {
        if (a.length < 2) {
            return Optional.of("needs 2 people with both values, has " + a.length);
        }
        double size = DoubleStream.concat(Arrays.stream(a), Arrays.stream(b))
                .map(Math::abs)
                .max()
                .orElse(0);
        return Numbers.sd(differences(a, b)) <= 1e-12 * size
                ? Optional.of("everyone has the same difference, so there is no spread to test it against")
                : Optional.empty();
    }

    public static PairedT of(double[] a, double[] b) {
        obstacle(a, b).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        Summary difference = Summary.of(differences(a, b));
        double dz = difference.mean() / difference.sd();
        double t = dz * Math.sqrt(a.length);
        int df = a.length - 1;
        // Both tails at once: 1 − cdf would lose the digits of a small p.
        return new PairedT(difference, t, df, Beta.regularizedBeta(df / (df + t * t), df / 2.0, 0.5), dz);
    }

    private static double[] differences(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }
}
