package org.physiorun.analysis.indices.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.signal.Spline;

/** Moves a window along samples or intervals. Each point is stamped at its window's end; NaN is no point. */
public final class SlidingWindows {
    private SlidingWindows() {}

    public static TimeSeries of(Signal signal, int length, int step, ToDoubleFunction<Signal> measure) {
        int[] starts = IntStream.iterate(0, from -> from + length <= signal.length(), from -> from + step)
                .toArray();
        return new TimeSeries(
                Arrays.stream(starts)
                        .mapToDouble(from -> signal.time(from + length - 1.0))
                        .toArray(),
                Arrays.stream(starts)
                        .mapToDouble(from -> measure.applyAsDouble(signal.slice(from, from + length)))
                        .toArray());
    }

    public static TimeSeries of(List<Signal> signals, int length, int step, ToDoubleFunction<Signal> measure) {
        return TimeSeries.join(signals.stream()
                .map(signal -> of(signal, length, step, measure))
                .toList());
    }

    /** One for each run of this many intervals. */
    public static TimeSeries of(RrIntervals intervals, int length, ToDoubleFunction<RrIntervals.Stretch> measure) {
        return intervals.series(stretch -> new TimeSeries(
                IntStream.rangeClosed(length, stretch.count())
                        .mapToDouble(to -> stretch.times()[to])
                        .toArray(),
                IntStream.rangeClosed(length, stretch.count())
                        .mapToDouble(to -> measure.applyAsDouble(stretch.slice(to - length, to)))
                        .toArray()));
    }

    /** The spline through a stretch's intervals or rates. */
    public static Signal spline(RrIntervals.Stretch stretch, double[] values, double rateHz) {
        return Spline.of(stretch.stamps(), values, stretch.origin(), stretch.times()[0], rateHz);
    }
}
