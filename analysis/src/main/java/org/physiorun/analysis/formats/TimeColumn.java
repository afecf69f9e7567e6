package org.physiorun.analysis.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.text.BadInput;

/**
 * The even clock behind a column of times, which may be rounded and may skip rows.
 *
 */
record TimeColumn(double rateHz, double start, Placement placement) {
    private static final int NEARBY_ROWS = 60;
    private static final int LONG_STEP_ROWS = 250;

    /** Seconds this large count from a date, not from the recording's start. */
    static boolean isCalendar(double seconds) {
        return Math.abs(seconds) > 1e7;
    }

    /** Empty where the column only counts rows, and so says nothing of the rate. */
    static Optional<TimeColumn> of(Path file, Track column, OptionalDouble givenRateHz) {
        double[] raw = column.values();
        for (int i = 0; i < raw.length; i++) {
            if (Double.isNaN(raw[i]) || (i > 0 && raw[i] < raw[i - 1])) {
                throw BadInput.in(
                        file,
                        (Double.isNaN(raw[i]) ? "the time is missing" : "time goes backwards") + " at row " + (i + 1)
                                + " of the data. Keep one recording in a file, with a time in each row and the rows in order.");
            }
        }
        double step = raw.length < 2 ? 0 : typicalStep(raw);
        OptionalDouble unit = step > 0 ? unit(column, step, givenRateHz) : OptionalDouble.empty();
        if (unit.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> gaps = gaps(raw, step);
        double rate = Limits.rate(file, rate(raw, gaps, step, unit.getAsDouble()));
        Map<Integer, Integer> skipped = new TreeMap<>();
        double total = 0;
        for (int row : gaps) {
            double missing = Math.max(1, Math.rint((raw[row] - raw[row - 1]) * unit.getAsDouble() * rate) - 1);
            total += missing;
            if (total > Limits.MOST_MISSING) {
                throw BadInput.in(
                        file, "the time leaps ahead at row " + (row + 1) + " of the data. Split the file there.");
            }
            skipped.put(row, (int) missing);
        }
        double start = raw[0] * unit.getAsDouble();
        return Optional.of(new TimeColumn(rate, isCalendar(start) ? 0 : start, new Placement(skipped)));
    }

    /** The track on this clock, with a gap for the rows that were skipped. */
    Signal stamp(Path file, Track track, Consumer<String> warn) {
        placement.warning("the time column", rateHz).ifPresent(warn);
        return new Signal(track.unit(), rateHz, start, placement.spread(file, track.values()));
    }

    /** Without a stated unit, steps under 1 are seconds. Larger ones could be ms or row numbers: only a given rate tells. */
    private static OptionalDouble unit(Track column, double step, OptionalDouble givenRateHz) {
        OptionalDouble stated = Labels.secondsPer(column.unit());
        if (stated.isPresent()) {
            return stated;
        }
        if (givenRateHz.isPresent()) {
            OptionalDouble fitting = DoubleStream.of(1, 1e-3, 1e-6)
                    .filter(unit -> Math.abs(step * unit * givenRateHz.getAsDouble() - 1) < 0.05)
                    .findFirst();
            if (fitting.isPresent()) {
                return fitting;
            }
        }
        return step < 0.9 ? OptionalDouble.of(1) : OptionalDouble.empty();
    }

    /** Taken over many rows, to see through rounding, unless single steps agree. */
    private static double typicalStep(double[] times) {
        double single = medianStep(times, 1);
        long alike = IntStream.range(1, times.length)
                .filter(i -> Math.abs(times[i] - times[i - 1] - single) < 0.01 * single)
                .count();
        return alike > 0.98 * (times.length - 1)
                ? single
                : medianStep(times, Math.max(1, Math.min(LONG_STEP_ROWS, times.length / 8)));
    }

    private static double medianStep(double[] times, int rows) {
        int stride = Math.max(1, times.length / 5000);
        return Numbers.median(IntStream.iterate(rows, i -> i < times.length, i -> i + stride)
                .mapToDouble(i -> (times[i] - times[i - rows]) / rows)
                .toArray());
    }

    /** The rows whose step is longer than the rounding and jitter around them explain. */
    private static List<Integer> gaps(double[] times, double step) {
        List<Integer> gaps = new ArrayList<>();
        for (int row = 1; row < times.length; row++) {
            double here = times[row] - times[row - 1];
            if (here > 1.5 * step && here > longestExplained(times, row, step)) {
                gaps.add(row);
            }
        }
        // A rate just under the rounding's, such as 960 Hz in whole ms, has a double step at regular distances.
        boolean rounding = gaps.size() > times.length / 50 + 2
                && gaps.stream().allMatch(row -> times[row] - times[row - 1] < 2.1 * step);
        return rounding ? List.of() : gaps;
    }

    private static double longestExplained(double[] times, int row, double step) {
        double shortest = step;
        double longestOther = 0;
        for (int i = Math.max(1, row - NEARBY_ROWS); i < Math.min(times.length, row + NEARBY_ROWS); i++) {
            shortest = Math.min(shortest, times[i] - times[i - 1]);
            longestOther = i == row ? longestOther : Math.max(longestOther, times[i] - times[i - 1]);
        }
        if (shortest >= 0.25 * step) {
            return 1.5 * step + 2 * (step - shortest);
        }
        // Rows share their stamps. A step is then as long as the rows that share the stamps beside it, and no gap.
        int first = row - 1;
        int last = row;
        while (first > 0 && times[first - 1] == times[row - 1]) {
            first--;
        }
        while (last + 1 < times.length && times[last + 1] == times[row]) {
            last++;
        }
        return Math.max(1.5 * longestOther, 1.5 * step * (last - first + 1));
    }

    /** The roundest rate that the times allow. */
    private static double rate(double[] times, List<Integer> gaps, double step, double unit) {
        double span = times[times.length - 1] - times[0];
        for (int row : gaps) {
            span -= times[row] - times[row - 1];
        }
        Set<Integer> skips = new HashSet<>(gaps);
        double jitter = IntStream.range(1, times.length)
                .filter(row -> !skips.contains(row))
                .mapToDouble(row -> Math.abs(times[row] - times[row - 1] - step))
                .max()
                .orElse(0);
        double rate = (times.length - 1 - gaps.size()) / (span * unit);
        double doubt = rate * (1e-9 + 2 * jitter * Math.sqrt(1 + gaps.size()) / span);
        return DoubleStream.of(1, 10, 100, 1000)
                .map(scale -> Math.rint(rate * scale) / scale)
                .filter(round -> round > 0 && Math.abs(round - rate) <= doubt)
                .findFirst()
                .orElse(rate);
    }
}
