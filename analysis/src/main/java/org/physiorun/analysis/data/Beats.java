package org.physiorun.analysis.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Heartbeats, as times in seconds.
 *
 * @param stretches runs of beats that follow one another. No interval spans two of them.
 */
public record Beats(List<double[]> stretches) {
    public static final Beats NONE = new Beats(List.of());

    public Beats {
        stretches = stretches.stream().filter(times -> times.length > 0).toList();
    }

    public static Beats of(double... times) {
        return new Beats(List.of(times));
    }

    /** The first beat is at 0 s. */
    public static Beats ofIntervals(double... intervalsMs) {
        double[] times = new double[intervalsMs.length + 1];
        double ms = 0;
        for (int i = 0; i < intervalsMs.length; i++) {
            ms += intervalsMs[i];
            times[i + 1] = ms / 1000;
        }
        return of(times);
    }

    public double[] times() {
        return stretches.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    public int count() {
        return stretches.stream().mapToInt(times -> times.length).sum();
    }

    /** From the first beat to the last. */
    public Span span() {
        double[] times = times();
        return times.length == 0 ? new Span(0, 0) : new Span(times[0], times[times.length - 1]);
    }

    /** The time that intervals cover. */
    public double coveredSeconds() {
        return stretches.stream()
                .mapToDouble(times -> times[times.length - 1] - times[0])
                .sum();
    }

    public Beats within(Span span) {
        return new Beats(stretches.stream()
                .map(times -> Arrays.stream(times).filter(span::contains).toArray())
                .toList());
    }

    /** These beats less those in the cuts, with no interval across a cut. */
    public Beats without(List<Span> cuts) {
        return new Beats(Span.ALL.without(cuts).stream()
                .flatMap(span -> within(span).stretches().stream())
                .toList());
    }

    public Beats shifted(double seconds) {
        return new Beats(stretches.stream()
                .map(times -> Arrays.stream(times).map(time -> time + seconds).toArray())
                .toList());
    }

    /** Every interval, in order. */
    public double[] intervalsMs() {
        return stretches.stream()
                .flatMapToDouble(times -> Arrays.stream(intervalsMs(times)))
                .toArray();
    }

    /** The intervals of one stretch, to the nanosecond, so that they do not depend on where it lies in time. */
    public static double[] intervalsMs(double[] times) {
        return IntStream.range(1, times.length)
                .mapToDouble(i -> Math.rint((times[i] - times[i - 1]) * 1e9) / 1e6)
                .toArray();
    }

    /** Each interval less the one before it, to the microsecond, so that rounding noise breaks no tie. */
    public double[] differencesMs() {
        return stretches.stream()
                .map(Beats::intervalsMs)
                .flatMapToDouble(ms ->
                        IntStream.range(1, ms.length).mapToDouble(i -> Math.rint((ms[i] - ms[i - 1]) * 1e3) / 1e3))
                .toArray();
    }

    /** Instantaneous heart rate, a minute, stamped at the beat that ends each interval. */
    public Series heartRate() {
        return Series.join(stretches.stream()
                .map(times -> new Series(
                        Arrays.copyOfRange(times, 1, times.length),
                        Arrays.stream(intervalsMs(times)).map(ms -> 60_000 / ms).toArray()))
                .toList());
    }
}
