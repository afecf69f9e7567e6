package org.physiorun.analysis.formats.timing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Polyline;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * A column of times beside a sampled signal. It finds the column's unit, has {@link ClockModel} judge the times, and
 * puts the signal on an even clock.
 *
 * @param times in seconds since the first
 * @param ofArrival whether the column is known to hold times of arrival, on a clock that other channels share
 */
record TimeColumn(Path file, double[] times, double start, boolean ofArrival) {
    /** A stamp of arrival may lie this far before the one above it. More than that is another recording. */
    static final double MOST_BACK_SECONDS = 10;

    /** A stream whose stamps stray less than this from one rate has a steady clock, and a link whose delay varies. */
    private static final double LINK_WANDER_SECONDS = 0.25;

    /** Seconds this large count from a date, not from the recording's start. */
    static boolean isCalendar(double seconds) {
        return Math.abs(seconds) > 1e7;
    }

    /** Empty where the column has no unit, and nothing shows which it is. */
    static Optional<TimeColumn> of(Path file, Track column, OptionalDouble nominalRateHz) {
        boolean ofArrival = column.unit().equals(Track.ARRIVAL_UNIT);
        double[] raw = filled(ofArrival ? withoutStrays(column.values()) : column.values());
        double step = raw.length < 2 ? 0 : usualStep(raw);
        OptionalDouble unit = step > 0 ? unit(column, raw[0], step, nominalRateHz) : OptionalDouble.empty();
        if (!ofArrival) {
            requireOneRecording(file, raw, MOST_BACK_SECONDS / unit.orElse(Double.POSITIVE_INFINITY));
        }
        return unit.stream()
                .mapToObj(seconds -> new TimeColumn(
                        file,
                        Arrays.stream(raw)
                                .map(time -> (time - raw[0]) * seconds)
                                .toArray(),
                        isCalendar(raw[0] * seconds) ? 0 : raw[0] * seconds,
                        ofArrival))
                .findFirst();
    }

    /** No arrival is early, so a single stamp far before both of its neighbours is none. */
    private static double[] withoutStrays(double[] stamps) {
        return IntStream.range(0, stamps.length)
                .mapToDouble(row -> row > 0
                                && row < stamps.length - 1
                                && stamps[row] < Math.min(stamps[row - 1], stamps[row + 1]) - 1
                        ? Double.NaN
                        : stamps[row])
                .toArray();
    }

    /** The times, with each empty cell filled evenly from those around it. None where under two are there. */
    static double[] filled(double[] raw) {
        int[] known = IntStream.range(0, raw.length)
                .filter(i -> !Double.isNaN(raw[i]))
                .toArray();
        if (known.length < 2) {
            return new double[0];
        }
        double[] times = raw.clone();
        for (int k = 1; k < known.length; k++) {
            int from = known[k - 1];
            int to = known[k];
            for (int i = k == 1 ? 0 : from; i < (k == known.length - 1 ? raw.length : to); i++) {
                times[i] = Double.isNaN(raw[i]) ? raw[from] + (raw[to] - raw[from]) * (i - from) / (to - from) : raw[i];
            }
        }
        return times;
    }

    /** Refuses times that step back by more than this, or by a good part of the whole recording. */
    static void requireOneRecording(Path file, double[] times, double mostBack) {
        double most = times.length == 0 ? 0 : Math.min(mostBack, Numbers.range(times) / 8);
        IntStream.range(1, times.length)
                .filter(row -> times[row - 1] - times[row] > most)
                .findFirst()
                .ifPresent(row -> {
                    throw BadInput.in(
                            file,
                            "time goes backwards at row " + (row + 1)
                                    + " of the data. Keep one recording in a file, with the rows in order.");
                });
    }

    /** Without a stated unit, steps under 1 are seconds. Larger ones could be ms or row numbers: a date or a rate tells. */
    private static OptionalDouble unit(Track column, double first, double step, OptionalDouble nominalRateHz) {
        double rate = nominalRateHz.orElse(Double.NaN);
        return Stream.of(
                        ColumnLabels.secondsPer(column.unit()).stream(),
                        DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
                                .filter(unit -> first * unit > 1e9
                                        && first * unit < 4e9
                                        && step * unit < 1
                                        && step * unit > 1e-5),
                        DoubleStream.of(1, 1e-3, 1e-6, 1 / rate)
                                .filter(unit -> Math.abs(step * unit * rate - 1) < 0.05),
                        DoubleStream.of(1).filter(unit -> step < 0.9),
                        // A rate that was only hoped for may be far from the true one.
                        DoubleStream.of(1e-3, 1e-6, 1e-9)
                                .filter(unit -> Math.abs(Math.log(step * unit * rate)) < Math.log(3)))
                .flatMapToDouble(units -> units)
                .findFirst();
    }

    /** Roughly, and over many rows, to see through rounding and bursts. */
    private static double usualStep(double[] times) {
        int rows = Math.max(1, Math.min(250, times.length / 8));
        int stride = Math.max(1, times.length / 5000);
        double step = Numbers.median(IntStream.iterate(rows, i -> i < times.length, i -> i + stride)
                .mapToDouble(i -> (times[i] - times[i - rows]) / rows)
                .toArray());
        return step > 0 ? step : (times[times.length - 1] - times[0]) / (times.length - 1);
    }

    /** The track on an even clock, with a gap for the rows that were lost. */
    Signal stamp(Track track, ReadingLog log) {
        ClockModel model = new ClockModel(ClockModel.Rows.SAMPLES, times);
        ClockModel.Clock clock = model.fit();
        if (isRounding(clock)) {
            clock = new ClockModel.Clock(
                    times[times.length - 1] / (times.length - 1),
                    0,
                    new TreeMap<>(),
                    new BitSet(),
                    clock.period(),
                    0,
                    0);
        }
        if (!model.isSteady(clock) && !ofArrival) {
            // A step back can be lateness only where the pace is steady.
            requireOneRecording(file, times, 0);
            return resampled(track, clock, log);
        }
        if (!model.isSteady(clock) && clock.wander() > LINK_WANDER_SECONDS) {
            if (Arrays.stream(Numbers.differences(times)).allMatch(step -> step > -LINK_WANDER_SECONDS)) {
                return resampled(track, clock, log);
            }
            log.doubt(
                    "its times step back, and stray from any steady rate by " + Words.seconds(clock.wander()),
                    "Its computer's clock may have been set meanwhile.");
        }
        Map<Integer, Integer> skipped = new TreeMap<>();
        clock.losses().forEach((row, lost) -> {
            if (lost > SizeLimits.MOST_MISSING) {
                throw BadInput.in(
                        file, "the time leaps ahead at row " + (row + 1) + " of the data. Split the file there.");
            }
            skipped.put(row, (int) Math.max(1, Math.rint(lost)));
        });
        double[] values =
                clock.unplaced().isEmpty() ? track.values() : track.values().clone();
        clock.unplaced().stream().forEach(row -> values[row] = Double.NaN);
        return new Signal(
                track.unit(),
                SizeLimits.rate(file, roundestRate(clock)),
                ofArrival ? Math.rint((start + clock.start()) * 1e6) / 1e6 : start,
                new RowPlacement(skipped).spread(file, values));
    }

    /** A rate just under the rounding's, such as 960 Hz in whole ms, has a double step at regular distances. */
    private boolean isRounding(ClockModel.Clock clock) {
        double[] apart = Numbers.differences(
                clock.losses().keySet().stream().mapToDouble(row -> row).toArray());
        return apart.length > times.length / 50 + 1
                && clock.losses().values().stream().allMatch(lost -> lost == 1)
                && Math.abs(Math.IEEEremainder(Math.log10(clock.period()), 1)) < 0.01
                && Numbers.quantile(apart, 0.9) - Numbers.quantile(apart, 0.1) <= 1;
    }

    /** The roundest rate that the times allow. */
    private double roundestRate(ClockModel.Clock clock) {
        double rate = 1 / clock.period();
        double precision = Math.min(clock.jitter(), clock.period() + 2 * clock.wander())
                * Math.sqrt(1 + clock.losses().size());
        double doubt = rate * (1e-9 + precision / times[times.length - 1]);
        return DoubleStream.of(1, 10, 100, 1000)
                .map(scale -> Math.rint(rate * scale) / scale)
                .filter(round -> round > 0 && Math.abs(round - rate) <= doubt)
                .findFirst()
                .orElse(rate);
    }

    private Signal resampled(Track track, ClockModel.Clock clock, ReadingLog log) {
        BitSet gaps = new BitSet();
        clock.losses().keySet().forEach(gaps::set);
        int window = Math.max(1, Math.min(250, times.length / 8));
        double[] steps = IntStream.range(0, (times.length - 1) / window)
                .mapToDouble(w -> IntStream.rangeClosed(w * window + 1, (w + 1) * window)
                        .filter(row -> !gaps.get(row))
                        .mapToDouble(row -> times[row] - times[row - 1])
                        .average()
                        .orElse(0))
                .filter(step -> step > 0)
                .toArray();
        double fastest = 1 / Numbers.quantile(steps, 0.1);
        double rate = SizeLimits.rate(file, fastest > 10 ? Math.rint(fastest) : fastest);
        log.warn("the time column's step is uneven, from " + Words.number(1000 * Numbers.quantile(steps, 0), 3) + " to "
                + Words.number(1000 * Numbers.quantile(steps, 1), 3)
                + " ms on average. Its times are followed, and the signal is resampled at " + Words.number(rate, 3)
                + " Hz.");
        int length =
                SizeLimits.samples(file, times.length, Math.floor(times[times.length - 1] * rate) + 1 - times.length);
        double roughness = Numbers.quantile(
                IntStream.range(2, times.length)
                        .filter(row -> !gaps.get(row) && !gaps.get(row - 1))
                        .mapToDouble(row -> Math.abs(times[row] - 2 * times[row - 1] + times[row - 2]))
                        .toArray(),
                0.998);
        double[] smooth = Polyline.through(times, gaps, row -> roughness + 1e-6);
        Arrays.parallelPrefix(smooth, Math::max);
        return new Signal(track.unit(), rate, start, Resampling.atRate(smooth, track.values(), gaps, rate, length));
    }
}
