package org.physiorun.analysis.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Values stamped with times in seconds. A NaN value stands between two stretches, so that a plot shows the gap.
 */
public record TimeSeries(double[] times, double[] values) {
    public static TimeSeries of(Signal signal) {
        return new TimeSeries(
                IntStream.range(0, signal.length()).mapToDouble(signal::time).toArray(), signal.samples());
    }

    /** The stretches end to end, with a break between each two. */
    public static TimeSeries join(List<TimeSeries> stretches) {
        List<TimeSeries> filled =
                stretches.stream().filter(stretch -> stretch.times.length > 0).toList();
        int length = Math.max(
                0, filled.stream().mapToInt(stretch -> stretch.times.length + 1).sum() - 1);
        TimeSeries joined = new TimeSeries(new double[length], new double[length]);
        int at = 0;
        for (TimeSeries stretch : filled) {
            if (at > 0) {
                joined.times[at] = stretch.times[0];
                joined.values[at++] = Double.NaN;
            }
            System.arraycopy(stretch.times, 0, joined.times, at, stretch.times.length);
            System.arraycopy(stretch.values, 0, joined.values, at, stretch.times.length);
            at += stretch.times.length;
        }
        return joined;
    }

    /** The values, without the breaks. */
    public double[] present() {
        DoubleList present = new DoubleList();
        for (double value : values) {
            if (!Double.isNaN(value)) {
                present.add(value);
            }
        }
        return present.take();
    }

    public TimeSeries map(DoubleUnaryOperator change) {
        return new TimeSeries(times, Arrays.stream(values).map(change).toArray());
    }

    /** The points whose times pass a test. */
    public TimeSeries where(DoublePredicate kept) {
        int[] places = IntStream.range(0, times.length)
                .filter(i -> kept.test(times[i]))
                .toArray();
        return new TimeSeries(
                Arrays.stream(places).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(places).mapToDouble(i -> values[i]).toArray());
    }

    /** Of the points stamped in a span; NaN if there are none. */
    public double meanIn(TimeSpan span) {
        double sum = 0;
        int count = 0;
        for (int i = Beats.firstAtOrAfter(times, span.from()); i < times.length && times[i] < span.to(); i++) {
            sum += Double.isNaN(values[i]) ? 0 : values[i];
            count += Double.isNaN(values[i]) ? 0 : 1;
        }
        return sum / count;
    }

    /** The value stamped nearest to a time; NaN if none is within reach of it. */
    public double near(double time, double reachSeconds) {
        int after = Beats.firstAtOrAfter(times, time);
        return IntStream.rangeClosed(Math.max(0, after - 2), Math.min(times.length - 1, after + 1))
                .filter(i -> !Double.isNaN(values[i]) && Math.abs(times[i] - time) <= reachSeconds)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(times[i] - time)))
                .map(i -> values[i])
                .orElse(Double.NaN);
    }

    public TimeSeries shifted(double seconds) {
        return new TimeSeries(Arrays.stream(times).map(time -> time + seconds).toArray(), values);
    }

    /** On the straight line between the points on either side; NaN outside them all, and in a break. */
    public double between(double time) {
        int after = Beats.firstAtOrAfter(times, time);
        return after == 0 || after == times.length
                ? Double.NaN
                : values[after - 1]
                        + (values[after] - values[after - 1])
                                * (time - times[after - 1])
                                / (times[after] - times[after - 1]);
    }
}
