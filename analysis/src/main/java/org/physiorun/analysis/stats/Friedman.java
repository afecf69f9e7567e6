package org.physiorun.analysis.stats;

import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/** The rank test of levels within people, corrected for ties. */
public final class Friedman {
    private Friedman() {}

    /** Each array is one level, with the same people in the same order. */
    public static TestResult test(List<double[]> levels) {
        int n = levels.get(0).length;
        int k = levels.size();
        Untestable.requireCount(n, 2, "people with every value");
        List<Ranks> people = IntStream.range(0, n)
                .mapToObj(person -> Ranks.of(
                        levels.stream().mapToDouble(level -> level[person]).toArray()))
                .toList();
        double spread =
                n * k * (k + 1.0) - people.stream().mapToDouble(Ranks::ties).sum() / (k - 1);
        if (spread <= 0) {
            throw new Untestable("each person's values are all equal");
        }
        double chi = 12
                * Numbers.squares(IntStream.range(0, k)
                        .mapToDouble(level -> people.stream()
                                .mapToDouble(ranks -> ranks.of()[level])
                                .sum())
                        .toArray())
                / spread;
        return TestResult.of(chi, List.of(k - 1.0), Tails.chiSquared(chi, k - 1))
                .sized(Estimate.of(chi / (n * (k - 1.0))));
    }
}
