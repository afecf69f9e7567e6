package org.physiorun.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A straight line, such as that from one clock to another. */
public record Line(double offset, double slope) {
    private static final int ROUNDS = 4;

    public double at(double x) {
        return offset + slope * x;
    }

    /** By least squares. Where x does not vary, the line is level. */
    public static Line through(double[] x, double[] y) {
        double slope = Numbers.squares(x) > 0 ? Numbers.slope(x, y) : 0;
        return new Line(Numbers.mean(y) - slope * Numbers.mean(x), slope);
    }

    /** By least squares, again and again without the points that lie over four median distances off. */
    public static Line robust(double[] x, double[] y) {
        Line line = through(x, y);
        for (int round = 0; round < ROUNDS; round++) {
            double[] distances = line.distances(x, y);
            double most = 4 * Numbers.median(distances);
            int[] near = IntStream.range(0, x.length)
                    .filter(i -> !(distances[i] > most))
                    .toArray();
            line = through(
                    Arrays.stream(near).mapToDouble(i -> x[i]).toArray(),
                    Arrays.stream(near).mapToDouble(i -> y[i]).toArray());
        }
        return line;
    }

    public double[] distances(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(y[i] - at(x[i])))
                .toArray();
    }
}
