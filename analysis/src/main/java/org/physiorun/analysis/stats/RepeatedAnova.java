package org.physiorun.analysis.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/**
 * The analysis of variance of factors within people. Each person's values are projected on an effect; the mean of the
 * projections is the effect, their scatter is its error, and the shape of that scatter gives ε.
 */
public final class RepeatedAnova {
    public enum Effect {
        FIRST,
        SECOND,
        INTERACTION
    }

    private RepeatedAnova() {}

    /** Each array is one level, with the same people in the same order. */
    public static TestResult test(List<double[]> levels) {
        return test(levels, 1, Effect.FIRST);
    }

    /**
     * One effect of two factors.
     *
     * @param cells all the second factor's levels at the first's first level, then at its next, and so on
     * @param width how many levels the second factor has
     */
    public static TestResult test(List<double[]> cells, int width, Effect effect) {
        int n = cells.get(0).length;
        Untestable.requireCount(n, 2, "people with every value");
        int height = cells.size() / width;
        double[][] projections = IntStream.range(0, n)
                .mapToObj(person ->
                        project(cells.stream().mapToDouble(cell -> cell[person]).toArray(), width, effect))
                .toArray(double[][]::new);
        List<double[]> columns = IntStream.range(0, cells.size())
                .mapToObj(cell -> Arrays.stream(projections)
                        .mapToDouble(person -> person[cell])
                        .toArray())
                .toList();
        double error = columns.stream().mapToDouble(Numbers::squares).sum();
        Untestable.requireSpread(
                Math.sqrt(error / n / cells.size()),
                "everyone has the same differences",
                cells.toArray(double[][]::new));
        List<double[]> centred = columns.stream().map(Numbers::centred).toList();
        double products = centred.stream()
                .flatMapToDouble(one -> centred.stream().mapToDouble(other -> Math.pow(Numbers.dot(one, other), 2)))
                .sum();
        double df = (effect == Effect.SECOND ? 1.0 : height - 1.0) * (effect == Effect.FIRST ? 1 : width - 1);
        return TestResult.ofF(
                        n
                                * columns.stream()
                                        .mapToDouble(column -> Math.pow(Numbers.mean(column), 2))
                                        .sum(),
                        df,
                        error,
                        df * (n - 1))
                .withEpsilon(df == 1 ? 1 : Math.min(1, error * error / (df * products)));
    }

    private static double[] project(double[] values, int width, Effect effect) {
        double[] centred = Numbers.centred(values);
        return IntStream.range(0, values.length)
                .mapToDouble(cell -> {
                    double first = IntStream.range(0, width)
                                    .mapToDouble(i -> centred[cell - cell % width + i])
                                    .sum()
                            / width;
                    double second = IntStream.range(0, values.length / width)
                                    .mapToDouble(i -> centred[i * width + cell % width])
                                    .sum()
                            * width
                            / values.length;
                    return switch (effect) {
                        case FIRST -> first;
                        case SECOND -> second;
                        case INTERACTION -> centred[cell] - first - second;
                    };
                })
                .toArray();
    }
}
