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
 * The clock behind a column of times, which may be rounded, may jitter, may skip rows and may change its step. It is
 * taken to be even unless the times stray from that by more than their own jitter explains.
 */
final class TimeColumn {
    private static final int NEARBY_ROWS = 60;
    private static final int LEAST_WINDOW_ROWS = 250;
    private static final double WINDOW_SECONDS = 4;

    private final Path file;

    /** In seconds since the first. */
    private final double[] times;

    private final double start;
    private final int window;

    /** The usual step in each window of rows. */
    private final double[] steps;

    /** The rows before which some are missing. */
    private final BitSet gaps = new BitSet();

    /** In each window, the most that one step differs from the next. */
    private final double[] jitters;

    private TimeColumn(Path file, double[] times, double start, double step) {
        this.file = file;
        this.times = times;
        this.start = start;
        window = (int) Math.max(1, Math.min(Math.max(LEAST_WINDOW_ROWS, WINDOW_SECONDS / step), times.length - 1));
        steps = IntStream.range(0, (times.length - 1) / window)
                .mapToDouble(w -> typicalStep(Arrays.copyOfRange(times, w * window, end(w))))
                .toArray();
        findGaps(step);
        jitters = IntStream.range(0, steps.length).mapToDouble(this::jitterIn).toArray();
    }

    /** Seconds this large count from a date, not from the recording's start. */
    static boolean isCalendar(double seconds) {
        return Math.abs(seconds) > 1e7;
    }

    /** Empty where the column has no unit, and nothing shows which it is. */
    static Optional<TimeColumn> of(Path file, Track column, OptionalDouble nominalRateHz) {
        double[] raw = rising(file, column.values());
        double step = raw.length < 2 ? 0 : typicalStep(raw);
        OptionalDouble unit = step > 0 ? unit(column, raw[0], step, nominalRateHz) : OptionalDouble.empty();
        if (unit.isEmpty()) {
            return Optional.empty();
        }
        double seconds = unit.getAsDouble();
        return Optional.of(new TimeColumn(
                file,
                Arrays.stream(raw).map(time -> (time - raw[0]) * seconds).toArray(),
                isCalendar(raw[0] * seconds) ? 0 : raw[0] * seconds,
                step * seconds));
    }

    /** The times, with each empty cell filled evenly from those around it. None where under two are there. */
    static double[] rising(Path file, double[] raw) {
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
            if (raw[to] < raw[from]) {
                throw BadInput.in(
                        file,
                        "time goes backwards at row " + (to + 1)
                                + " of the data. Keep one recording in a file, with the rows in order.");
            }
            for (int i = k == 1 ? 0 : from; i < (k == known.length - 1 ? raw.length : to); i++) {
                times[i] = Double.isNaN(raw[i]) ? raw[from] + (raw[to] - raw[from]) * (i - from) / (to - from) : raw[i];
            }
        }
        return times;
    }

    /** Without a stated unit, steps under 1 are seconds. Larger ones could be ms or row numbers: a date or a rate tells. */
    private static OptionalDouble unit(Track column, double first, double step, OptionalDouble nominalRateHz) {
        OptionalDouble stated = ColumnLabels.secondsPer(column.unit());
        double rate = nominalRateHz.orElse(Double.NaN);
        return Stream.of(
                        stated.stream(),
                        DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
                                .filter(unit -> first * unit > 1e9
                                        && first * unit < 4e9
                                        && step * unit < 1
                                        && step * unit > 1e-5),
                        DoubleStream.of(1, 1e-3, 1e-6, 1 / rate)
                                .filter(unit -> Math.abs(step * unit * rate - 1) < 0.05),
                        DoubleStream.of(1).filter(unit -> step < 0.9))
                .flatMapToDouble(units -> units)
                .findFirst();
    }

    /** The single step where all are whole numbers of it. Otherwise it is taken over many rows, to see through rounding. */
    private static double typicalStep(double[] times) {
        double single = medianStep(times, 1);
        double onGrid = Numbers.share(
                Numbers.differences(times),
                step -> step > single / 2 && Math.abs(Math.IEEEremainder(step, single)) < 0.01 * single);
        double step =
                onGrid > 0.98 ? single : medianStep(times, Math.max(1, Math.min(LEAST_WINDOW_ROWS, times.length / 8)));
        return step > 0 ? step : (times[times.length - 1] - times[0]) / (times.length - 1);
    }

    private static double medianStep(double[] times, int rows) {
        int stride = Math.max(1, times.length / 5000);
        return Numbers.median(IntStream.iterate(rows, i -> i < times.length, i -> i + stride)
                .mapToDouble(i -> (times[i] - times[i - rows]) / rows)
                .toArray());
    }

    /** Past a window's last row. The last window takes what is left. */
    private int end(int w) {
        return (w + 2L) * window > times.length - 1 ? times.length : (w + 1) * window + 1;
    }

    /** The greatest figure of a row's window and its two neighbours. */
    private double around(double[] byWindow, int row) {
        int w = Math.min(row / window, byWindow.length - 1);
        return Math.max(
                byWindow[w], Math.max(byWindow[Math.max(0, w - 1)], byWindow[Math.min(byWindow.length - 1, w + 1)]));
    }

    private double stepTo(int row) {
        return times[row] - times[row - 1];
    }

    /** The rows whose step is longer than the rounding and jitter around them explain. */
    private void findGaps(double usual) {
        for (int row = 1; row < times.length; row++) {
            double step = around(steps, row);
            gaps.set(row, stepTo(row) > 1.5 * step && isLoss(row, step));
        }
        // A rate just under the rounding's, such as 960 Hz in whole ms, has a double step at regular distances.
        double[] doubles = gaps.stream()
                .filter(row -> stepTo(row) < 2.1 * usual)
                .asDoubleStream()
                .toArray();
        if (doubles.length > times.length / 50 + 2 && Math.abs(Math.IEEEremainder(Math.log10(usual), 1)) < 0.01) {
            double[] apart = Numbers.differences(doubles);
            if (Numbers.quantile(apart, 0.9) - Numbers.quantile(apart, 0.1) <= 1) {
                Arrays.stream(doubles).forEach(row -> gaps.clear((int) row));
            }
        }
    }

    private boolean isLoss(int row, double step) {
        double shortest = step;
        double longestOther = 0;
        for (int i = Math.max(1, row - NEARBY_ROWS); i < Math.min(times.length, row + NEARBY_ROWS); i++) {
            shortest = Math.min(shortest, stepTo(i));
            longestOther = i == row ? longestOther : Math.max(longestOther, stepTo(i));
        }
        if (shortest >= 0.25 * step) {
            return stepTo(row) > 1.5 * step + 2 * (step - shortest);
        }
        // Rows come in bursts, and are stamped as they arrive. Those that were only late make up for it afterwards.
        return stepTo(row) > 1.5 * longestOther && lastingLag(row, step) > stepTo(row) / 2;
    }

    private double lastingLag(int row, double step) {
        double before = Double.POSITIVE_INFINITY;
        double after = Double.POSITIVE_INFINITY;
        int reach = (int) Math.min(times.length, Math.max(NEARBY_ROWS, 1.5 * stepTo(row) / step));
        for (int i = Math.max(0, row - Math.min(reach, window)); i < Math.min(times.length, (long) row + reach); i++) {
            double lag = times[i] - (i - row) * step;
            before = i < row ? Math.min(before, lag) : before;
            after = i < row ? after : Math.min(after, lag);
        }
        return after - before;
    }

    private double jitterIn(int w) {
        return IntStream.range(Math.max(2, w * window), end(w))
                .filter(row -> !gaps.get(row) && !gaps.get(row - 1))
                .mapToDouble(row -> Math.abs(stepTo(row) - stepTo(row - 1)))
                .max()
                .orElse(0);
    }

    /** The track on an even clock, with a gap for the rows that were skipped. */
    Signal stamp(Track track, ReadingLog log) {
        double rate = SizeLimits.rate(file, evenRate());
        if (isEven(rate)) {
            return new Signal(track.unit(), rate, start, placement(rate).spread(file, track.values()));
        }
        double fastest = 1 / Numbers.quantile(steps, 0.1);
        double even = SizeLimits.rate(file, fastest > 10 ? Math.rint(fastest) : fastest);
        log.warn("the time column's step is uneven, from " + Words.number(1000 * Numbers.quantile(steps, 0), 3) + " to "
                + Words.number(1000 * Numbers.quantile(steps, 1), 3)
                + " ms on average. Its times are followed, and the signal is resampled at "
                + Words.number(even, 3) + " Hz.");
        int length =
                SizeLimits.samples(file, times.length, Math.floor(times[times.length - 1] * even) + 1 - times.length);
        double[] smooth = Polyline.through(times, gaps, row -> around(jitters, row) + 1e-6);
        return new Signal(track.unit(), even, start, Resampling.atRate(smooth, track.values(), gaps, even, length));
    }

    private RowPlacement placement(double rate) {
        Map<Integer, Integer> skipped = new TreeMap<>();
        double total = 0;
        for (int row : gaps.stream().toArray()) {
            double missing = Math.max(1, Math.rint(stepTo(row) * rate) - 1);
            total += missing;
            if (total > SizeLimits.MOST_MISSING) {
                throw BadInput.in(
                        file, "the time leaps ahead at row " + (row + 1) + " of the data. Split the file there.");
            }
            skipped.put(row, (int) missing);
        }
        return new RowPlacement(skipped);
    }

    /** Whether the times, with their gaps closed, keep to one rate in every window. */
    private boolean isEven(double rate) {
        double[] lags = new double[times.length];
        for (int row = 1; row < lags.length; row++) {
            lags[row] = lags[row - 1] + (gaps.get(row) ? 0 : stepTo(row) - 1 / rate);
        }
        double[] usual = IntStream.range(0, steps.length)
                .mapToDouble(w -> Numbers.median(lags, w * window, end(w)))
                .toArray();
        double middle = Numbers.median(usual);
        double slack = 0.5 / rate + Numbers.median(jitters) * Math.sqrt(gaps.cardinality());
        return IntStream.range(0, usual.length)
                .allMatch(w -> Math.abs(usual[w] - middle)
                        <= slack + Math.max(Numbers.median(jitters), around(jitters, w * window)));
    }

    /** The roundest rate that the times allow. */
    private double evenRate() {
        double span = times[times.length - 1]
                - gaps.stream().mapToDouble(this::stepTo).sum();
        double rate = (times.length - 1 - gaps.cardinality()) / span;
        double doubt = rate * (1e-9 + Numbers.median(jitters) * Math.sqrt(1 + gaps.cardinality()) / span);
        return DoubleStream.of(1, 10, 100, 1000)
                .map(scale -> Math.rint(rate * scale) / scale)
                .filter(round -> round > 0 && Math.abs(round - rate) <= doubt)
                .findFirst()
                .orElse(rate);
    }
}
