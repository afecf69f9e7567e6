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
    public TimeSpan span() {
        double[] times = times();
        return times.length == 0 ? new TimeSpan(0, 0) : new TimeSpan(times[0], times[times.length - 1]);
    }

    /** The time that intervals cover. */
    public double coveredSeconds() {
        return stretches.stream()
                .mapToDouble(times -> times[times.length - 1] - times[0])
                .sum();
    }

    public Beats within(TimeSpan span) {
        return new Beats(stretches.stream()
                .map(times -> Arrays.copyOfRange(
                        times,
                        firstAtOrAfter(times, span.from()),
                        Math.max(firstAtOrAfter(times, span.from()), firstAtOrAfter(times, span.to()))))
                .toList());
    }

    /** These beats less those in the cuts, with no interval across a cut. */
    public Beats without(List<TimeSpan> cuts) {
        return new Beats(TimeSpan.ALL.without(cuts).stream()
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

    /** The place of the first of these rising times that is not before a time. */
    public static int firstAtOrAfter(double[] times, double time) {
        int found = Arrays.binarySearch(times, time);
        return found < 0 ? -found - 1 : found;
    }
}
