package org.physiorun.analysis.formats.timing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * A list of intervals beside a column of times. The intervals are the finer of the two, so they are laid end to end. The
 * times show where beats were left out, and whether the intervals are what they claim to be.
 *
 * @param seconds NaN where an interval is missing
 * @param stamps in seconds
 * @param ownClock whether the stamps count from the first, and so place nothing beside other channels
 */
record TimestampedIntervals(double[] seconds, double[] stamps, boolean ownClock) {

    /** No beat that is left out makes a shorter gap. Stamps that are rougher than this cannot show it row by row. */
    private static final double LEAST_GAP_SECONDS = 0.15;

    private static final int ARRIVAL_BEATS = 20;
    private static final double LOST_SECONDS = 1.5;

    /** Bluetooth's heart rate service counts in 1/1024 s. */
    private static final double BLUETOOTH_UNIT = 1000 / 1024.0;

    private static final double SUM_TOLERANCE = 0.006;

    /** With less time than this for each second of intervals, no unit is to blame. */
    private static final double LEAST_SCALE = 0.72;

    /** Empty where the column is of no use. */
    static Optional<TimestampedIntervals> of(Path file, double[] seconds, Track time, ReadingLog log) {
        double[] raw = TimeColumn.rising(file, time.values());
        // Beside a sampled signal, only the rows of the beats have an interval.
        boolean sparse = Numbers.share(seconds, Double::isNaN) > 0.8;
        int[] rows = IntStream.range(0, raw.length)
                .filter(i -> !sparse || !Double.isNaN(seconds[i]))
                .toArray();
        double[] kept = Arrays.stream(rows).mapToDouble(i -> raw[i]).toArray();
        if (rows.length < 2
                || kept[kept.length - 1] == kept[0]
                || (time.countsRows() && time.unit().isEmpty())) {
            return Optional.empty();
        }
        double[] steps = Numbers.differences(kept);
        double step = Numbers.median(steps) > 0
                ? Numbers.quantile(Arrays.stream(steps).filter(each -> each > 0).toArray(), 0.4)
                : Numbers.mean(steps);
        double ratio = Numbers.median(Numbers.present(seconds)) / step;
        OptionalDouble found = Stream.of(
                        ColumnLabels.secondsPer(time.unit()).stream()
                                .filter(unit -> ratio / unit > 0.1 && ratio / unit < 600),
                        DoubleStream.of(60).filter(unit -> Math.abs(ratio / unit - 1) < 0.05),
                        DoubleStream.of(1, 1e-3, 1e-6, 1e-9).filter(unit -> ratio / unit > 0.2 && ratio / unit < 200))
                .flatMapToDouble(units -> units)
                .findFirst();
        if (found.isEmpty()) {
            log.doubt(
                    "the time column does not fit the intervals, so it cannot show whether beats were left out",
                    "Check that each row is one beat.");
            return Optional.empty();
        }
        double unit = found.getAsDouble();
        double origin = TimeColumn.isCalendar(raw[0] * unit) ? raw[0] : 0;
        return Optional.of(new TimestampedIntervals(
                Arrays.stream(rows).mapToDouble(i -> seconds[i]).toArray(),
                Arrays.stream(kept).map(stamp -> (stamp - origin) * unit).toArray(),
                time.unit().equals(Track.CLOCK_UNIT)));
    }

    /** With no times, a missing interval is a gap of a usual one's length. */
    static Beats unstamped(double[] seconds) {
        return chain(seconds, sums(seconds));
    }

    Beats beats(Path file, ReadingLog log) {
        TimestampedIntervals rows = withoutHeldValues(log).stampedAtTheirEnds();
        double scale = rows.scale();
        if (scale < LEAST_SCALE) {
            throw BadInput.in(
                    file,
                    "its intervals add up to " + Words.number(1 / scale, 1)
                            + " times the time that they span. Beats are written twice or held, or two devices are mixed in one list."
                            + " Keep one row for each beat of one person.");
        }
        double doubt = SUM_TOLERANCE + rows.jitter(scale) / Math.max(1, sums(rows.seconds)[rows.seconds.length - 1]);
        if (Math.abs(scale - 1) > doubt) {
            if (Math.abs(scale - BLUETOOTH_UNIT) < doubt) {
                log.warn(
                        "its intervals add up to 2.4 % more than the time beside them, so they count in Bluetooth's 1/1024 s. They are converted.");
                return rows.scaled(BLUETOOTH_UNIT).placed(1);
            }
            log.doubt(
                    "the intervals add up to " + Words.number(100 * Math.abs(1 / scale - 1), 1) + " % "
                            + (scale < 1 ? "more" : "less") + " than the time beside them",
                    "Either their unit is off, or the rows are not one for each beat.");
        }
        return rows.placed(scale);
    }

    private TimestampedIntervals scaled(double factor) {
        return new TimestampedIntervals(
                Arrays.stream(seconds).map(each -> each * factor).toArray(), stamps, ownClock);
    }

    private double usual() {
        return Numbers.median(Numbers.present(seconds));
    }

    /** A logger that writes the latest interval several times a beat. How long a value stays tells how many beats had it. */
    private TimestampedIntervals withoutHeldValues(ReadingLog log) {
        double[] steps = Numbers.differences(stamps);
        if (Numbers.share(Numbers.differences(seconds), change -> change == 0) < 0.3
                || Numbers.quantile(steps, 0.95) > 0.6 * usual()) {
            return this;
        }
        DoubleList intervals = new DoubleList();
        DoubleList times = new DoubleList();
        for (int from = 0, to = 1; from < seconds.length; to++) {
            if (to == seconds.length
                    || Double.compare(seconds[to], seconds[from]) != 0
                    || steps[to - 1] > seconds[from]) {
                double held = stamps[to - 1] - stamps[from] + Numbers.median(steps, from - 2, from + 2);
                // A value that stays for longer than a few beats is stale.
                // The last beat that had it stays until the next interval is over.
                double next = to < seconds.length && !Double.isNaN(seconds[to]) ? seconds[to] : seconds[from];
                long beats =
                        held > 6.5 * seconds[from] ? 1 : 1 + Math.max(0, Math.round((held - next) / seconds[from]));
                for (int beat = 0; beat < beats; beat++) {
                    intervals.add(seconds[from]);
                    times.add(stamps[from] + (beat == 0 ? 0 : beat * seconds[from]));
                }
                from = to;
            }
        }
        log.warn("each interval is held, and repeats in several rows. Its " + Words.count(seconds.length, "row")
                + " are taken as " + Words.count(intervals.size(), "beat") + ".");
        return new TimestampedIntervals(intervals.take(), times.take(), ownClock);
    }

    /** Some programs stamp the beat that starts an interval. */
    private TimestampedIntervals stampedAtTheirEnds() {
        return misfit(1) < misfit(0) / 2
                ? new TimestampedIntervals(
                        seconds,
                        IntStream.range(0, stamps.length)
                                .mapToDouble(i -> stamps[i] + (Double.isNaN(seconds[i]) ? 0 : seconds[i]))
                                .toArray(),
                        ownClock)
                : this;
    }

    /** How much the ratio of step to interval varies, over the rows that are surely neighbours. */
    private double misfit(int lag) {
        double[] ratios = Numbers.present(IntStream.range(1, stamps.length)
                .mapToDouble(i -> (stamps[i] - stamps[i - 1]) / seconds[i - lag])
                .toArray());
        return ratios.length == 0 ? 0 : Numbers.quantile(ratios, 0.45) - Numbers.quantile(ratios, 0.05);
    }

    /** Each step less its interval. A beat that is left out makes one far above 0, and nothing but jitter makes one below. */
    private double[] excess(double scale) {
        return Numbers.present(IntStream.range(1, stamps.length)
                .mapToDouble(i -> stamps[i] - stamps[i - 1] - scale * seconds[i])
                .toArray());
    }

    private double jitter(double scale) {
        double[] excess = excess(scale);
        return excess.length == 0 ? 0 : Math.max(0, -Numbers.quantile(excess, 0.01));
    }

    /** Whether each stamp is its beat's own time, and no rough time of arrival. */
    private boolean isExact(double scale) {
        return jitter(scale) < LEAST_GAP_SECONDS;
    }

    /** The time that passes for each second of intervals, where no beat is left out. */
    private double scale() {
        double time = 0;
        double sum = 0;
        for (int i = 1; i < stamps.length; i++) {
            double step = stamps[i] - stamps[i - 1];
            boolean neighbours = step < 1.1 * seconds[i] + LEAST_GAP_SECONDS;
            time += neighbours ? step : 0;
            sum += neighbours ? seconds[i] : 0;
        }
        double ofNeighbours = sum > 0 ? time / sum : 1;
        if (ofNeighbours > LEAST_SCALE && isExact(ofNeighbours) && Numbers.median(Numbers.differences(stamps)) > 0) {
            return ofNeighbours;
        }
        double[] sums = sums(seconds);
        double[] lags = lags(1);
        double lost = leaps(lags, LOST_SECONDS).values().stream()
                .mapToDouble(leap -> leap)
                .sum();
        int last = stamps.length - 1;
        int rows = Math.min(ARRIVAL_BEATS, stamps.length / 2);
        double drift = Numbers.median(lags, last + 1 - rows, last + 1) - Numbers.median(lags, 0, rows) - lost;
        return Math.max(0.001, 1 + drift / (sums[last - rows / 2] - sums[rows / 2] + 1e-9));
    }

    private double[] lags(double scale) {
        double[] sums = sums(seconds);
        return IntStream.range(0, sums.length)
                .mapToDouble(i -> stamps[i] - scale * sums[i])
                .toArray();
    }

    /** With a full window on each side, even one lost beat shows in the least lag. */
    private NavigableMap<Integer, Double> leaps(double[] lags, double nearEnds) {
        NavigableMap<Integer, Double> leaps = ArrivalLags.leaps(lags, ARRIVAL_BEATS, 0.65 * usual());
        leaps.entrySet()
                .removeIf(leap -> leap.getValue() < nearEnds
                        && (leap.getKey() < ARRIVAL_BEATS || leap.getKey() > lags.length - ARRIVAL_BEATS));
        return leaps;
    }

    private Beats placed(double scale) {
        double[] ends = sums(seconds);
        boolean exact = isExact(scale);
        double[] lags = lags(scale);
        NavigableMap<Integer, Double> leaps = exact ? new TreeMap<>() : leaps(lags, LOST_SECONDS);
        double tolerance = Math.max(LEAST_GAP_SECONDS, 2 * jitter(scale));
        for (int i = 1; exact && i < lags.length; i++) {
            if (lags[i] - lags[i - 1] > tolerance || Double.isNaN(seconds[i - 1])) {
                leaps.put(i, lags[i] - (leaps.isEmpty() ? lags[0] : lags[leaps.lastKey()]));
            }
        }
        int first = exact ? 1 : Math.min(ARRIVAL_BEATS, leaps.isEmpty() ? lags.length : leaps.firstKey());
        double lost = ownClock ? 0 : Arrays.stream(lags, 0, first).min().orElse(0);
        for (int i = 0; i < ends.length; i++) {
            lost += leaps.getOrDefault(i, 0.0);
            ends[i] += lost;
        }
        return chain(seconds, ends);
    }

    /** The running sum, in which a missing interval counts as a usual one. */
    private static double[] sums(double[] seconds) {
        double usual = Numbers.median(Numbers.present(seconds));
        double[] sums = new double[seconds.length];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = (i == 0 ? 0 : sums[i - 1]) + (Double.isNaN(seconds[i]) ? usual : seconds[i]);
        }
        return sums;
    }

    /** A new stretch starts wherever an interval is missing, or does not start where the one before it ends. */
    private static Beats chain(double[] seconds, double[] ends) {
        List<double[]> stretches = new ArrayList<>();
        DoubleList stretch = new DoubleList();
        double now = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < seconds.length; i++) {
            if (i > 0 && !(ends[i] - seconds[i] - ends[i - 1] < 1e-3)) {
                stretches.add(stretch.take());
            }
            if (!Double.isNaN(seconds[i])) {
                if (stretch.size() == 0) {
                    now = Math.max(now, Math.rint((ends[i] - seconds[i]) * 1e9) / 1e9);
                    stretch.add(now);
                }
                now += seconds[i];
                stretch.add(now);
            }
        }
        stretches.add(stretch.take());
        return new Beats(stretches);
    }
}
