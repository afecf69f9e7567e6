package org.physiorun.analysis.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Doubles;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Words;

/** Turns a column of intervals or of beat times into beats. A unit is taken from what a human heart can do. */
record BeatLists(Path file, Consumer<String> infer, Consumer<String> warn) {
    /** The unit of times of arrival that are seconds on a clock which other channels share. */
    static final String ARRIVAL = "arrival";

    private static final double FASTEST_SECONDS = 0.2;
    private static final double SLOWEST_SECONDS = 3;
    private static final int ARRIVAL_BEATS = 20;
    private static final double LOST_SECONDS = 1.5;

    static boolean rises(double[] values) {
        double[] present = present(values);
        return present.length > 3
                && IntStream.range(1, present.length).allMatch(i -> present[i] >= present[i - 1])
                && present[present.length - 1] > 2 * Math.abs(present[1] - present[0]) + present[0]
                && Numbers.median(steps(present)) > 0;
    }

    /**
     * A raw ECG or breathing curve from a 10-bit converter has numbers of the same size as intervals in ms. But it
     * moves far less from one row to the next than it does overall, or else it has spikes.
     */
    static boolean looksLikeIntervals(double[] values, Optional<Track> time) {
        double[] present = present(values);
        if (present.length < 2 || secondsPer(Numbers.median(present)).isEmpty()) {
            return false;
        }
        double median = Numbers.median(present);
        if (time.isPresent()) {
            double[] stamps = present(time.get().values());
            double ratio = stamps.length < 2 ? 0 : Numbers.median(steps(stamps)) / median;
            return DoubleStream.of(1, 1e-3, 1e3).anyMatch(scale -> Math.abs(ratio / scale - 1) < 0.05);
        }
        double step =
                Numbers.median(Arrays.stream(steps(present)).map(Math::abs).toArray());
        double spread = Numbers.quantile(present, 0.99) - Numbers.quantile(present, 0.01);
        return Numbers.quantile(present, 0.02) > 0.3 * median
                && (spread == 0 || step > 0.05 * spread || (step > 0.008 * median && step > 0.015 * spread));
    }

    Beats ofIntervals(Track track, Optional<Track> time) {
        double[] values = track.values();
        double median = Numbers.median(present(values));
        double unit = Labels.secondsPer(track.unit()).stream()
                .filter(stated -> isBeat(median * stated))
                .findFirst()
                .orElseGet(
                        () -> secondsPer(median)
                                .orElseThrow(
                                        () -> BadInput.in(
                                                file,
                                                "the values of " + track.describe() + " lie around "
                                                        + Words.number(median, 3)
                                                        + ", which is no time between heartbeats in s or in ms. Check --as and --channel.")));
        if (Labels.secondsPer(track.unit()).orElse(unit) != unit) {
            warn.accept(track.describe() + " cannot be in " + track.unit() + ", as its name says.");
        }
        if (values.length > 20 && rises(values)) {
            throw BadInput.in(
                    file, "the values of " + track.describe() + " only rise, as beat times do. Use --as beats.");
        }
        for (int row = 0; row < values.length; row++) {
            if (values[row] < 0) {
                throw BadInput.in(
                        file,
                        "interval " + (row + 1) + " is negative (" + Words.exact(values[row])
                                + "). Mend it, or check --as and --channel.");
            }
        }
        double[] seconds = Arrays.stream(values)
                .map(value -> value == 0 ? Double.NaN : value * unit)
                .toArray();
        Optional<double[]> stamps = time.flatMap(column -> stamps(column, seconds));
        Beats beats = chain(seconds, stamps, median * unit);
        infer.accept(track.describe() + " as " + Words.count(beats.intervalsMs().length, "interval") + " in "
                + (unit == 1 ? "s" : unit == 1e-3 ? "ms" : track.unit()));
        if (beats.stretches().size() > 1) {
            warn.accept("the intervals have " + Words.count(beats.stretches().size() - 1, "gap")
                    + ". Nothing is computed across a gap.");
        }
        return beats;
    }

    /** The time of the beat that ends each interval, where the time column keeps step with the intervals. */
    private Optional<double[]> stamps(Track time, double[] seconds) {
        double[] raw = time.values();
        if (raw.length < 2 || Arrays.stream(raw).anyMatch(Double::isNaN)) {
            return Optional.empty();
        }
        if (time.unit().equals(ClockText.UNIT) || time.unit().equals(ARRIVAL)) {
            return Optional.of(arrivals(raw, seconds, time.unit().equals(ARRIVAL)));
        }
        double ratio = Numbers.median(present(seconds)) / Numbers.median(steps(raw));
        OptionalDouble unit = DoubleStream.of(1, 1e-3, 1e-6, 1e-9, 60)
                .filter(candidate -> ratio / candidate > 0.4 && ratio / candidate < 2.5)
                .findFirst();
        if (unit.isEmpty()) {
            warn.accept("the time column does not keep step with the intervals, and is not used.");
            return Optional.empty();
        }
        double origin = TimeColumn.isCalendar(raw[0] * unit.getAsDouble()) ? raw[0] : 0;
        double[] stamps = Arrays.stream(raw)
                .map(value -> (value - origin) * unit.getAsDouble())
                .toArray();
        double asEnds = misfit(stamps, seconds, 0);
        if (misfit(stamps, seconds, 1) < asEnds / 2) {
            Arrays.setAll(stamps, i -> stamps[i] + (Double.isNaN(seconds[i]) ? 0 : seconds[i]));
        }
        return Optional.of(stamps);
    }

    /** A phone or a logger stamps an interval when it arrives, some time after its beat. Only a lag that lasts is a gap. */
    private static double[] arrivals(double[] clock, double[] seconds, boolean keepOrigin) {
        double usual = Numbers.median(present(seconds));
        double[] ends = Arrays.stream(seconds)
                .map(each -> Double.isNaN(each) ? usual : each)
                .toArray();
        Arrays.parallelPrefix(ends, Double::sum);
        double[] lags = IntStream.range(0, ends.length)
                .mapToDouble(i -> clock[i] - ends[i])
                .toArray();
        NavigableMap<Integer, Double> leaps = Lags.leaps(lags, ARRIVAL_BEATS, LOST_SECONDS);
        double lost = keepOrigin
                ? Arrays.stream(lags)
                        .limit(Math.min(ARRIVAL_BEATS, leaps.isEmpty() ? lags.length : leaps.firstKey()))
                        .min()
                        .orElse(0)
                : 0;
        for (int i = 0; i < ends.length; i++) {
            lost += leaps.getOrDefault(i, 0.0);
            ends[i] += lost;
        }
        return ends;
    }

    private static double misfit(double[] stamps, double[] seconds, int lag) {
        double[] errors = present(IntStream.range(1, stamps.length)
                .mapToDouble(i -> Math.abs(stamps[i] - stamps[i - 1] - seconds[i - lag]))
                .toArray());
        return errors.length == 0 ? 0 : Numbers.quantile(errors, 0.75);
    }

    /** Lays the intervals end to end. The stamps, which are often rounded, only place each stretch and show the gaps. */
    private Beats chain(double[] seconds, Optional<double[]> stamps, double usualSeconds) {
        double tolerance = stamps.map(times -> Math.max(0.15, 3 * misfit(times, seconds, 0)))
                .orElse(0.0);
        List<double[]> stretches = new ArrayList<>();
        Doubles stretch = new Doubles();
        double now = stamps.isPresent() ? Double.NEGATIVE_INFINITY : 0;
        for (int i = 0; i < seconds.length; i++) {
            double skipped = i > 0 && stamps.isPresent() ? stamps.get()[i] - stamps.get()[i - 1] - seconds[i] : 0;
            if (i > 0 && stamps.isPresent() && stamps.get()[i] < stamps.get()[i - 1]) {
                throw BadInput.in(
                        file,
                        "time goes backwards at row " + (i + 1)
                                + " of the data. Keep one recording in a file, in order.");
            }
            if (Double.isNaN(seconds[i]) || skipped > tolerance) {
                stretches.add(stretch.take());
            }
            if (Double.isNaN(seconds[i])) {
                now += stamps.isPresent() ? 0 : usualSeconds;
                continue;
            }
            if (stretch.size() == 0) {
                now = stamps.isPresent() ? Math.max(now, stamps.get()[i] - seconds[i]) : now;
                stretch.add(now);
            }
            now += seconds[i];
            stretch.add(now);
        }
        stretches.add(stretch.take());
        return new Beats(stretches);
    }

    Beats ofTimes(Track track, OptionalDouble rateHz) {
        double[] raw = present(track.values());
        for (int i = 1; i < raw.length; i++) {
            if (raw[i] < raw[i - 1]) {
                throw BadInput.in(
                        file,
                        "beat " + (i + 1) + " (" + Words.exact(raw[i])
                                + ") comes before the one above it. Beat times must rise; for a list of intervals, use --as intervals.");
            }
        }
        double[] distinct = Arrays.stream(raw).distinct().toArray();
        if (distinct.length < raw.length) {
            warn.accept(Words.count(raw.length - distinct.length, "beat") + " listed twice, and counted once.");
        }
        double unit = rateHz.isPresent()
                ? 1 / rateHz.getAsDouble()
                : Labels.secondsPer(track.unit()).orElse(1);
        double origin = TimeColumn.isCalendar(distinct[0] * unit) ? distinct[0] : 0;
        double[] times = Arrays.stream(distinct)
                .map(value -> rateHz.isPresent() ? (value - origin) / rateHz.getAsDouble() : (value - origin) * unit)
                .toArray();
        if (times.length > 1 && !isBeat(Numbers.median(steps(times)))) {
            throw BadInput.in(
                    file,
                    "these beats would be " + Words.number(Numbers.median(steps(times)), 4) + " s apart. "
                            + (rateHz.isPresent()
                                    ? "With --rate they are read as sample numbers: check the rate, or leave it out for seconds."
                                    : "If they are sample numbers, give the rate with --rate HZ (1000 for ms)."));
        }
        infer.accept(track.describe() + " as " + Words.count(times.length, "beat")
                + (rateHz.isPresent()
                        ? ", in samples at " + Words.exact(rateHz.getAsDouble()) + " Hz"
                        : ", in " + (unit == 1 ? "s" : track.unit())));
        return Beats.of(times);
    }

    private static OptionalDouble secondsPer(double typical) {
        return DoubleStream.of(1, 1e-3).filter(unit -> isBeat(typical * unit)).findFirst();
    }

    private static boolean isBeat(double seconds) {
        return seconds >= FASTEST_SECONDS && seconds <= SLOWEST_SECONDS;
    }

    private static double[] present(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }

    private static double[] steps(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
    }
}
