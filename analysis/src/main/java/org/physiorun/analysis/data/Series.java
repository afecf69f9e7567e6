package org.physiorun.analysis.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Values stamped with times in seconds. A NaN value stands between two stretches, so that a plot shows the gap.
 */
public record Series(double[] times, double[] values) {
    public static Series of(Signal signal) {
        return new Series(
                IntStream.range(0, signal.length()).mapToDouble(signal::time).toArray(), signal.samples());
    }

    /** The stretches end to end, with a break between each two. */
    public static Series join(List<Series> stretches) {
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        boolean first = true;
        for (Series stretch : stretches) {
            if (stretch.times.length > 0) {
                if (!first) {
                    times.add(stretch.times[0]);
                    values.add(Double.NaN);
                }
                Arrays.stream(stretch.times).forEach(times);
                Arrays.stream(stretch.values).forEach(values);
                first = false;
            }
        }
        return new Series(times.build().toArray(), values.build().toArray());
    }

    /** The values, without the breaks. */
    public double[] present() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }

    public Series map(DoubleUnaryOperator change) {
        return new Series(times, Arrays.stream(values).map(change).toArray());
    }

    /** The points whose times pass a test. */
    public Series where(DoublePredicate kept) {
        int[] places = IntStream.range(0, times.length)
                .filter(i -> kept.test(times[i]))
                .toArray();
        return new Series(
                Arrays.stream(places).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(places).mapToDouble(i -> values[i]).toArray());
    }

    public Series shifted(double seconds) {
        return new Series(Arrays.stream(times).map(time -> time + seconds).toArray(), values);
    }
}
