package org.physiorun.analysis.stats.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.analysis.stats.Untestable;

/** Whether values depend on their place in the run, once the person and the level are allowed for. Of two levels, it is the period effect of Hills and Armitage, "The two-period cross-over clinical trial". */
public final class OrderEffect {
    private OrderEffect() {}

    /** Each array is one level, with the same people in the same order. A place counts from 0. */
    public static TestResult test(List<double[]> values, List<double[]> places) {
        int levels = values.size();
        int people = values.get(0).length;
        Untestable.requireCount(people, 3, "people with every value");
        List<double[]> basis = new ArrayList<>();
        for (int place = 0; place < levels; place++) {
            int wanted = place;
            double[] column = residuals(places.stream()
                    .map(level -> Arrays.stream(level)
                            .map(own -> own == wanted ? 1 : 0)
                            .toArray())
                    .toList());
            basis.forEach(earlier -> takeOut(earlier, column));
            double length = Math.sqrt(Numbers.dot(column, column));
            if (length > 1e-8) {
                basis.add(Arrays.stream(column).map(value -> value / length).toArray());
            }
        }
        Untestable.requireCount(basis.isEmpty() ? 1 : 2, 2, "different orders");
        int df = (people - 1) * (levels - 1) - basis.size();
        Untestable.requireCount(df, 1, "degree of freedom");
        double[] left = residuals(values);
        double explained = 0;
        for (double[] column : basis) {
            explained += Math.pow(takeOut(column, left), 2);
        }
        Untestable.requireSpread(
                Numbers.rms(left), "everyone has the same differences", values.toArray(double[][]::new));
        return TestResult.ofF(explained, basis.size(), Numbers.dot(left, left), df);
    }

    /** Less each level's mean and each person's, end to end. */
    private static double[] residuals(List<double[]> levels) {
        List<double[]> centred = levels.stream().map(Numbers::centred).toList();
        return IntStream.range(0, levels.get(0).length)
                .boxed()
                .flatMapToDouble(person -> Arrays.stream(Numbers.centred(
                        centred.stream().mapToDouble(level -> level[person]).toArray())))
                .toArray();
    }

    private static double takeOut(double[] unit, double[] from) {
        double along = Numbers.dot(unit, from);
        Arrays.setAll(from, i -> from[i] - along * unit[i]);
        return along;
    }
}
