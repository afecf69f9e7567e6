package org.physiorun.analysis.formats.timing;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.support.Words;

/**
 * The one place that sets all that a file says of time against each other: its stated rate, the user's rate, its time
 * column and the sum of its intervals. Where they settle a question, it gives the right times. Where they do not, it
 * names the cause: as a doubt, which every value then carries, or as a refusal.
 */
public record TimeBase(Path file, OptionalDouble givenRateHz, ReadingLog log) {
    private static final double GIVEN_RATE_TOLERANCE = 0.002;

    /** A header has the nominal rate, from which cheap devices stray a little. */
    private static final double STATED_RATE_TOLERANCE = 0.01;

    private static final int LEAST_THINNED = 10;

    /** A sampled track on an even clock. Empty where neither the file nor the user gives its rate. */
    public Optional<Signal> signal(Track column) {
        Track track = inItsOwnRows(column);
        OptionalDouble nominal = givenRateHz.isPresent() ? givenRateHz : track.rateHz();
        Optional<Signal> stamped =
                track.time().flatMap(time -> TimeColumn.of(file, time, nominal)).map(clock -> clock.stamp(track, log));
        if (stamped.isEmpty()) {
            return nominal.stream()
                    .mapToObj(rate -> atGivenRate(
                            new Signal(track.unit(), track.rateHz().orElse(rate), track.start(), track.values())))
                    .findFirst();
        }
        Signal signal = stamped.get();
        if (track.rateHz().isPresent() && givenRateHz.isEmpty()) {
            double stated = track.rateHz().getAsDouble();
            if (differs(stated, signal.rateHz(), STATED_RATE_TOLERANCE)) {
                log.doubt(
                        "the header's rate of " + Words.number(stated, 3) + " Hz disagrees with the time column's "
                                + Words.number(signal.rateHz(), 3) + " Hz, which is used",
                        "If the header is right, give its rate with --rate.");
            } else if (track.time().orElseThrow().unit().equals(Track.CLOCK_UNIT)) {
                // A time of day is often that of arrival, and is then the rougher of the two.
                signal = new Signal(signal.unit(), stated, signal.start(), signal.samples());
            }
        }
        return Optional.of(atGivenRate(signal));
    }

    /** In a table with a row for each sample of any sensor, the empty cells between a sensor's own rows are no gaps. */
    private static Track inItsOwnRows(Track track) {
        double[] values = track.values();
        if (track.time().isEmpty()
                || track.rateHz().isPresent()
                || IntStream.range(1, values.length)
                                .filter(row -> Double.isNaN(values[row]) && !Double.isNaN(values[row - 1]))
                                .count()
                        < 0.1 * values.length * Numbers.share(values, Double::isFinite) + LEAST_THINNED) {
            return track;
        }
        BitSet filled = new BitSet();
        IntStream.range(0, values.length)
                .filter(row -> !Double.isNaN(values[row]))
                .forEach(filled::set);
        return track.rows(filled).stampedBy(track.time().get().rows(filled));
    }

    private Signal atGivenRate(Signal own) {
        double rate = givenRateHz.orElse(own.rateHz());
        if (differs(own.rateHz(), rate, GIVEN_RATE_TOLERANCE)) {
            log.doubt(
                    "the file's own rate is " + Words.number(own.rateHz(), 3) + " Hz, but the " + Words.exact(rate)
                            + " Hz given is used",
                    "If the file is right, leave the rate out.");
        }
        return new Signal(own.unit(), rate, own.start(), own.samples());
    }

    private static boolean differs(double rate, double other, double tolerance) {
        return Math.abs(rate / other - 1) > tolerance;
    }

    /**
     * The beats of a list of intervals.
     *
     * @param seconds NaN where an interval is missing
     */
    Beats beats(double[] seconds, Optional<Track> time, boolean unitIsSure) {
        return time.flatMap(column -> TimestampedIntervals.of(file, seconds, column, log))
                .map(stamped -> stamped.beats(file, unitIsSure, log))
                .orElseGet(() -> TimestampedIntervals.unstamped(seconds));
    }

    /** A slower channel in a table of faster ones has a value in every k-th row alone. */
    public static Signal thinned(Signal signal) {
        double[] samples = signal.samples();
        int[] first = IntStream.range(0, samples.length)
                .filter(i -> !Double.isNaN(samples[i]))
                .limit(LEAST_THINNED)
                .toArray();
        int step = first.length < LEAST_THINNED ? 1 : first[1] - first[0];
        if (step == 1
                || IntStream.range(0, samples.length)
                        .anyMatch(i -> !Double.isNaN(samples[i]) && (i - first[0]) % step != 0)) {
            return signal;
        }
        return new Signal(
                signal.unit(),
                signal.rateHz() / step,
                signal.time(first[0]),
                IntStream.iterate(first[0], i -> i < samples.length, i -> i + step)
                        .mapToDouble(i -> samples[i])
                        .toArray());
    }
}
