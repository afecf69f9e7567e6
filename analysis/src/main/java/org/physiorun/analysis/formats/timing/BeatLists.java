package org.physiorun.analysis.formats.timing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Spectrum;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Turns a column of intervals or of beat times into beats. A unit is taken from what a human heart can do. */
public record BeatLists(Path file, TimeBase timeBase, ReadingLog log) {

    private static final double FASTEST_SECONDS = 0.2;
    private static final double SLOWEST_SECONDS = 3;
    private static final double FASTEST_USUAL_SECONDS = 0.3;
    private static final double FILLER = 65_535;

    public static boolean rises(double[] values) {
        double[] present = Numbers.present(values);
        return present.length > 3
                && IntStream.range(1, present.length).allMatch(i -> present[i] >= present[i - 1])
                && present[present.length - 1] > 2 * Math.abs(present[1] - present[0]) + present[0]
                && Numbers.median(Numbers.differences(present)) > 0;
    }

    /**
     * A raw ECG or breathing curve from a 10-bit converter has numbers of the same size as intervals in ms. But it
     * moves far less from one row to the next than it does overall, or else it has spikes.
     */
    public static boolean looksLikeIntervals(double[] values, Optional<Track> time) {
        double[] present = Numbers.present(values);
        if (present.length < 2 || secondsPer(Numbers.median(present)).isEmpty()) {
            return false;
        }
        double median = Numbers.median(present);
        if (time.isPresent()) {
            return keepsStep(values, time.get().values());
        }
        double step = Numbers.median(
                Arrays.stream(Numbers.differences(present)).map(Math::abs).toArray());
        double spread = Numbers.quantile(present, 0.99) - Numbers.quantile(present, 0.01);
        return Numbers.quantile(present, 0.02) > 0.3 * median
                && (spread == 0 || step > 0.05 * spread || (step > 0.008 * median && step > 0.015 * spread));
    }

    /** Whether many of the times' steps are these intervals, in some unit. Beats that were left out spoil the others. */
    public static boolean keepsStep(double[] intervals, double[] times) {
        double[] ratios = IntStream.range(1, Math.min(times.length, 2000))
                .mapToDouble(i -> (times[i] - times[i - 1]) / intervals[i])
                .toArray();
        return Numbers.share(Numbers.differences(Arrays.copyOf(intervals, ratios.length + 1)), change -> change == 0)
                        < 0.9
                && DoubleStream.of(1, 1e-3, 1e3)
                        .anyMatch(scale -> Numbers.share(ratios, ratio -> Math.abs(ratio / scale - 1) < 0.05) > 0.3);
    }

    /** Whether the values have a size that the time between heartbeats could have. */
    public static boolean couldBeIntervals(double[] values) {
        double[] present = Arrays.stream(values).filter(value -> value > 0).toArray();
        return present.length > 0 && secondsPer(Numbers.median(present)).isPresent();
    }

    /** Whether it is a column of 0, with a 1 at each beat. */
    public static boolean isFlags(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == 0 || value == 1 || Double.isNaN(value))
                && Numbers.share(values, value -> value == 1) > 0
                && Numbers.share(values, value -> value == 1) < 0.4;
    }

    public Beats ofFlags(Track track) {
        Signal flags = timeBase.signal(track)
                .orElseThrow(
                        () -> BadInput.in(
                                file,
                                track.describe()
                                        + " has a 1 in the row of each beat, and the file does not say how many rows make a second. Give that with --rate HZ."));
        Beats beats = new Beats(flags.stretches().stream()
                .map(stretch -> IntStream.range(0, stretch.length())
                        .filter(i -> stretch.samples()[i] > 0.5 && (i == 0 || stretch.samples()[i - 1] <= 0.5))
                        .mapToDouble(stretch::time)
                        .toArray())
                .toList());
        log.infer(track.describe() + " as " + Words.count(beats.count(), "beat") + ", a 1 among 0s for each, at "
                + Words.number(flags.rateHz(), 3) + " Hz");
        return beats;
    }

    /** The unit that the user gives overrules the file's. */
    public Beats ofIntervals(Track listed, Optional<String> givenUnit) {
        Track track = withoutFillers(givenUnit.map(listed::inUnit).orElse(listed));
        double[] values = track.values();
        boolean plausible = couldBeIntervals(values)
                || (ColumnLabels.secondsPer(track.unit()).isPresent()
                        && Arrays.stream(values).anyMatch(value -> value > 0));
        double median = Numbers.median(Arrays.stream(values)
                .filter(value -> !Double.isNaN(value) && (value != 0 || !plausible))
                .toArray());
        double unit = ColumnLabels.secondsPer(track.unit()).stream()
                .filter(stated -> isBeat(median * stated))
                .findFirst()
                .orElseGet(
                        () -> secondsPer(median)
                                .orElseThrow(
                                        () -> BadInput.in(
                                                file,
                                                "the values of " + track.describe() + " lie around "
                                                        + Words.number(median, 3)
                                                        + ", which is no time between heartbeats in s or in ms (\"RR\" may also mean breaths/min). Check --as and --channel.")));
        if (ColumnLabels.secondsPer(track.unit()).orElse(unit) != unit) {
            if (givenUnit.isPresent()) {
                throw BadInput.in(
                        file,
                        "the values of " + track.describe() + " lie around " + Words.number(median, 3)
                                + ", so they cannot be RR intervals in " + track.unit() + ". Check --unit.");
            }
            log.warn(track.describe() + " cannot be in " + track.unit() + ", as its name says.");
        }
        if (ColumnLabels.secondsPer(listed.unit()).orElse(unit) != unit && givenUnit.isPresent()) {
            log.warn(track.describe() + " says that it is in " + listed.unit() + ", and is read in " + track.unit()
                    + " as given.");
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
                                + "). Fix it, or check --as and --channel.");
            }
        }
        double[] seconds = Arrays.stream(values)
                .map(value -> value == 0 ? Double.NaN : value * unit)
                .toArray();
        if (median * unit < FASTEST_USUAL_SECONDS
                && unit == 1e-3
                && ColumnLabels.secondsPer(track.unit()).isEmpty()) {
            log.doubt(
                    "in ms, these intervals would be a heart at over 200 bpm",
                    "If they count in 1/256 s, give --unit 1/256.");
        }
        if (track.time().filter(time -> keepsStep(values, time.values())).isEmpty()
                && isResampled(Numbers.present(seconds))) {
            log.doubt(
                    "the intervals run so smoothly that they seem resampled, and not one for each beat",
                    "Export the list of beats itself.");
        }
        Beats beats = timeBase.beats(
                seconds, track.time(), givenUnit.isPresent() || track.unit().contains("/"));
        log.infer(track.describe() + " as " + Words.count(beats.intervalsMs().length, "interval") + " in "
                + (unit == 1 ? "s" : unit == 1e-3 ? "ms" : track.unit()));

        return beats;
    }

    /** Sports watches fill their records up with the largest 16-bit number. It stands for no beat and no time. */
    private Track withoutFillers(Track track) {
        BitSet kept = new BitSet();
        IntStream.range(0, track.values().length)
                .filter(row -> track.values()[row] != FILLER && track.values()[row] != FILLER / 1000)
                .forEach(kept::set);
        int fillers = track.values().length - kept.cardinality();
        if (fillers == 0 || kept.isEmpty()) {
            return track;
        }
        log.warn(Words.count(fillers, "value") + " of 65535 left out, as that is a filler and no interval.");
        return track.time()
                .map(time -> track.rows(kept).stampedBy(time.rows(kept)))
                .orElseGet(() -> track.rows(kept));
    }

    /**
     * A heart's own intervals have some ms of noise from beat to beat. A spline through them has none, and straight lines through them
     * have many equal steps between sharp bends. So has a list that was made from a few sines, but its power lies in those alone.
     */
    private static boolean isResampled(double[] seconds) {
        if (seconds.length < 100) {
            return false;
        }
        double[] steps = Numbers.differences(
                Arrays.stream(seconds).limit(4096).map(each -> 1000 * each).toArray());
        double[] bends = Numbers.differences(steps);
        // White noise of 1 ms gives fourth differences whose median size is 5.6 ms.
        double noiseMs = Numbers.median(Numbers.sizes(Numbers.differences(Numbers.differences(bends)))) / 5.6;
        boolean spline = noiseMs < 1 && Numbers.median(Numbers.sizes(steps)) > 6 * noiseMs;
        boolean lines = IntStream.range(0, bends.length)
                                .filter(i -> Math.abs(bends[i]) < 1.01 && Math.abs(steps[i]) > 2.5)
                                .count()
                        > 0.2 * bends.length
                && Numbers.quantile(Numbers.sizes(bends), 0.97)
                        > Math.max(3, 4.5 * Numbers.median(Numbers.sizes(bends)));
        if (!spline && !lines) {
            return false;
        }
        double[] power = Arrays.stream(
                        Spectrum.hann(steps, Spectrum.padded(steps.length), 1).density())
                .sorted()
                .toArray();
        return Arrays.stream(power, power.length - 12, power.length).sum()
                < 0.97 * Arrays.stream(power).sum();
    }

    public Beats ofTimes(Track track, OptionalDouble rateHz) {
        double[] raw = Numbers.present(track.values());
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
            log.warn(Words.count(raw.length - distinct.length, "beat") + " listed twice, and counted once.");
        }
        double unit = rateHz.isPresent()
                ? 1 / rateHz.getAsDouble()
                : ColumnLabels.secondsPer(track.unit()).orElse(1);
        double origin = TimeColumn.isCalendar(distinct[0] * unit) ? distinct[0] : 0;
        double[] times = Arrays.stream(distinct)
                .map(value -> rateHz.isPresent() ? (value - origin) / rateHz.getAsDouble() : (value - origin) * unit)
                .toArray();
        if (times.length > 1 && !isBeat(Numbers.median(Numbers.differences(times)))) {
            throw BadInput.in(
                    file,
                    "these beats would be " + Words.number(Numbers.median(Numbers.differences(times)), 4) + " s apart. "
                            + (rateHz.isPresent()
                                    ? "With --rate they are read as sample numbers: check the rate, or leave it out for seconds."
                                    : "If they are sample numbers, give the rate with --rate HZ (1000 for ms)."));
        }
        log.infer(track.describe() + " as " + Words.count(times.length, "beat")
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
}
