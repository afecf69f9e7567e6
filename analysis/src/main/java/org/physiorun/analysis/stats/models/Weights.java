package org.physiorun.analysis.stats.models;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Weights on the levels of a factor, with a row for each thing that is asked. */
final class Weights {
    private Weights() {}

    private static RealMatrix of(int rows, int columns, ToDoubleBiFunction<Integer, Integer> weight) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, rows)
                .mapToObj(row -> IntStream.range(0, columns)
                        .mapToDouble(column -> weight.applyAsDouble(row, column))
                        .toArray())
                .toArray(double[][]::new));
    }

    static RealMatrix level(int levels, int which) {
        return of(1, levels, (row, level) -> level == which ? 1 : 0);
    }

    static RealMatrix pair(int levels, int a, int b) {
        return level(levels, a).subtract(level(levels, b));
    }

    static RealMatrix mean(int levels) {
        return of(1, levels, (row, level) -> 1.0 / levels);
    }

    /** Each level less the first. */
    static RealMatrix differences(int levels) {
        return of(levels - 1, levels, (row, level) -> level == 0 ? -1 : level == row + 1 ? 1 : 0);
    }

    /** Helmert's differences, which are at right angles and of length 1. */
    static RealMatrix orthonormal(int levels) {
        return of(
                levels - 1,
                levels,
                (row, level) ->
                        (level <= row ? 1 : level == row + 1 ? -row - 1 : 0) / Math.sqrt((row + 1.0) * (row + 2)));
    }

    /** On the cells of two factors, of which the second changes the faster. */
    static RealMatrix crossed(RealMatrix first, RealMatrix second) {
        int rows = second.getRowDimension();
        int columns = second.getColumnDimension();
        return of(
                first.getRowDimension() * rows,
                first.getColumnDimension() * columns,
                (row, cell) ->
                        first.getEntry(row / rows, cell / columns) * second.getEntry(row % rows, cell % columns));
    }
}
