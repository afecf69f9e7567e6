package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.List;
import org.physiorun.analysis.signal.Numbers;

/** The analysis of variance of separate groups. */
public final class OneWayAnova {
    private OneWayAnova() {}

    public static TestResult test(List<double[]> groups) {
        Untestable.requireCount(
                (int) groups.stream().filter(group -> group.length > 0).count(),
                Math.max(2, groups.size()),
                "groups with values");
        double[] all = groups.stream().flatMapToDouble(Arrays::stream).toArray();
        Untestable.requireCount(all.length, groups.size() + 1, "values");
        double mean = Numbers.mean(all);
        double within = groups.stream().mapToDouble(Numbers::squares).sum();
        Untestable.requireSpread(Math.sqrt(within / all.length), "the values within each group are equal", all);
        double between = groups.stream()
                .mapToDouble(group -> group.length * Math.pow(Numbers.mean(group) - mean, 2))
                .sum();
        return TestResult.ofF(between, groups.size() - 1, within, all.length - groups.size());
    }
}
