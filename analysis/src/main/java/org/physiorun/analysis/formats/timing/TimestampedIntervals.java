package org.physiorun.analysis.formats.timing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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

    /** No beat that is left out makes a shorter gap. */
    private static final double LEAST_GAP_SECONDS = 0.15;

    /** How much better than the stated unit another must explain the stamps, as a log of the ratio of likelihoods. */
    private static final double CLEAR_EVIDENCE = 4;

    private static final double LOSS_PRICE = 5;

    /** A strap sends once a second, so its beats are this late on average, and a closer fit is chance. */
    private static final double PACKET_LATENESS_SECONDS = 0.6;

    /** Bluetooth's heart rate service counts in 1/1024 s. */
    private static final double BLUETOOTH_UNIT = 1000 / 1024.0;

    private static final double SUM_TOLERANCE = 0.006;

    /** With less time than this for each second of intervals, no unit is to blame. */
    private static final double LEAST_SCALE = 0.72;

    /** Empty where the column is of no use. */
    static Optional<TimestampedIntervals> of(Path file, double[] seconds, Track time, ReadingLog log) {
        double[] raw = TimeColumn.filled(time.values());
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
        TimeColumn.requireOneRecording(file, raw, TimeColumn.MOST_BACK_SECONDS / unit);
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

    /** Three readings compete: the intervals are in their unit, they count in 1/1024 s, or they add up to something else. */
    Beats beats(Path file, boolean unitIsSure, ReadingLog log) {
        TimestampedIntervals rows = withoutHeldValues(log).stampedAtTheirEnds();
        if (!rows.followsBeats()) {
            log.beatsAreByArrival();
        }
        ClockModel model = rows.model();
        ClockModel.Clock stated = model.at(1);
        ClockModel.Clock bluetooth = unitIsSure ? stated : model.at(BLUETOOTH_UNIT);
        ClockModel.Clock free = model.fit();
        double best = Math.min(rows.misfit(stated), rows.misfit(bluetooth));
        double offBy = Math.min(Math.abs(free.period() - 1), Math.abs(free.period() - bluetooth.period()));
        if (rows.misfit(free) < best - CLEAR_EVIDENCE
                && offBy > SUM_TOLERANCE + free.jitter() / (stamps[stamps.length - 1] - stamps[0])) {
            if (free.period() < LEAST_SCALE) {
                throw BadInput.in(
                        file,
                        "its intervals add up to " + Words.number(1 / free.period(), 1)
                                + " times the time that they span. Beats are written twice, held or resampled, or two devices are mixed in one list. Keep one row for each beat of one person.");
            }
            log.doubt(
                    "the intervals add up to " + Words.number(100 * Math.abs(1 / free.period() - 1), 1) + " % "
                            + (free.period() < 1 ? "more" : "less") + " than the time beside them",
                    "Either their unit is off, which --unit puts right, or the rows are not one for each beat.");
            return rows.placed(free);
        }
        if (rows.misfit(bluetooth) > rows.misfit(stated) - CLEAR_EVIDENCE) {
            if (bluetooth.meanLateness() < 0.8 * stated.meanLateness()
                    && bluetooth.losses().size() <= stated.losses().size() + 1) {
                log.doubt(
                        "the intervals may count in Bluetooth's 1/1024 s, which would make them 2.4 % too long",
                        "The times beside them are too rough to tell. Give --unit ms or --unit 1/1024.");
            }
            return rows.placed(stated);
        }
        log.warn(
                "its intervals add up to 2.4 % more than the time beside them, so they count in Bluetooth's 1/1024 s. They are converted.");
        TimestampedIntervals converted = rows.scaled(BLUETOOTH_UNIT);
        return converted.placed(converted.model().at(1));
    }

    private ClockModel model() {
        return new ClockModel(ClockModel.Rows.beats(sums(), usual(), LEAST_GAP_SECONDS), stamps);
    }

    /** Minus the log of a reading's likelihood, with a price on each loss. Delays hang together, so only every fourth row counts. */
    private double misfit(ClockModel.Clock clock) {
        return stamps.length
                        / 4.0
                        * Math.log(Math.max(clock.meanLateness(), followsBeats() ? 0.002 : PACKET_LATENESS_SECONDS))
                + LOSS_PRICE * clock.losses().size();
    }

    /** Whether the stamps' steps vary as the intervals do. Those of packets do not, and may fit a wrong reading closely by chance. */
    private boolean followsBeats() {
        double[] misses = Numbers.present(IntStream.range(2, stamps.length)
                .mapToDouble(i -> Math.abs(stamps[i] - 2 * stamps[i - 1] + stamps[i - 2] - seconds[i] + seconds[i - 1]))
                .toArray());
        return misses.length > 0
                && Numbers.quantile(misses, 0.25)
                        < 0.002 + 0.25 * Numbers.median(Numbers.present(Numbers.sizes(Numbers.differences(seconds))));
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
        return unevenness(1) < unevenness(0) / 2
                ? new TimestampedIntervals(
                        seconds,
                        IntStream.range(0, stamps.length)
                                .mapToDouble(i -> stamps[i] + (Double.isNaN(seconds[i]) ? 0 : seconds[i]))
                                .toArray(),
                        ownClock)
                : this;
    }

    /** How much the ratio of step to interval varies, over the rows that are surely neighbours. */
    private double unevenness(int lag) {
        double[] ratios = Numbers.present(IntStream.range(1, stamps.length)
                .mapToDouble(i -> (stamps[i] - stamps[i - 1]) / seconds[i - lag])
                .toArray());
        return ratios.length == 0 ? 0 : Numbers.quantile(ratios, 0.45) - Numbers.quantile(ratios, 0.05);
    }

    private Beats placed(ClockModel.Clock clock) {
        double[] ends = sums();
        int first = clock.losses().isEmpty() ? ends.length : clock.losses().firstKey();
        double lost = ownClock
                ? 0
                : IntStream.range(0, Math.min(first, 20))
                        .mapToDouble(row -> stamps[row] - clock.period() * ends[row])
                        .min()
                        .orElse(0);
        for (int row = 0; row < ends.length; row++) {
            lost += clock.losses().getOrDefault(row, 0.0) * clock.period();
            ends[row] += lost;
        }
        return chain(seconds, ends);
    }

    /** A missing interval lasts as long as its stamps say, up to a usual one. Any more is a loss. */
    private double[] sums() {
        double usual = usual();
        return sums(IntStream.range(0, seconds.length)
                .mapToDouble(row -> !Double.isNaN(seconds[row])
                        ? seconds[row]
                        : row == 0 ? usual : Math.min(usual, Math.max(0.3 * usual, stamps[row] - stamps[row - 1])))
                .toArray());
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
