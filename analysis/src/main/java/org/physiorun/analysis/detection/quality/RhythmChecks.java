package org.physiorun.analysis.detection.quality;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.YuleWalker;
import org.physiorun.protocols.support.Words;

/** The checks of a series of intervals, wherever they came from. */
record RhythmChecks(RrIntervals corrected) {
    /** From this share of corrected intervals on, what is left no longer describes the sinus node well. */
    private static final double FREQUENT_SHARE = 0.02;

    private static final int LEAST_DIFFERENCES = 15;
    private static final double TIE_MS = 2.5;

    Stream<SignalFlaw> flaws() {
        double[] steps = Numbers.sizes(corrected.untouchedDifferencesMs());
        return Stream.of(
                        ectopic(),
                        steps.length < LEAST_DIFFERENCES
                                ? Optional.<SignalFlaw>empty()
                                : repeated(steps).or(() -> coarse(steps)),
                        irregular())
                .flatMap(Optional::stream);
    }

    private Optional<SignalFlaw> ectopic() {
        long count =
                corrected.count() - corrected.count(RrIntervals.Fix.NONE) - corrected.count(RrIntervals.Fix.MISSED);
        return count > 4 && count > FREQUENT_SHARE * corrected.count()
                ? Optional.of(new SignalFlaw(
                        SignalFlaw.Kind.ECTOPIC,
                        "frequent ectopic or misplaced beats touch " + Math.round(100.0 * count / corrected.count())
                                + " % of the intervals"))
                : Optional.empty();
    }

    /** In a heart's own rhythm one large change is often followed by another. Among repeated values it never is. */
    private Optional<SignalFlaw> repeated(double[] steps) {
        // Two devices that write each beat agree to a few ms.
        double[] changes = Arrays.stream(corrected.untouchedDifferencesMs())
                .filter(step -> Math.abs(step) > TIE_MS)
                .toArray();
        if (changes.length < LEAST_DIFFERENCES || changes.length > 0.62 * steps.length) {
            return Optional.empty();
        }
        long adjacent = IntStream.range(1, steps.length)
                .filter(i -> Math.min(steps[i - 1], steps[i]) > TIE_MS)
                .count();
        // Four beats to a breath can make pairs too, but those go up and down in turn.
        boolean turns = IntStream.range(1, changes.length)
                        .filter(i -> changes[i] * changes[i - 1] < 0)
                        .count()
                > 0.85 * changes.length;
        return adjacent < 0.06 * changes.length && Numbers.median(Numbers.sizes(changes)) > 2 * TIE_MS && !turns
                ? Optional.of(new SignalFlaw(
                        SignalFlaw.Kind.REPEATED,
                        "many intervals repeat the one before, so they seem to be held or written twice"))
                : Optional.empty();
    }

    /** Times rounded to a grid of g add g²/2 to the mean square of the differences. That matters from a tenth of it on. */
    private Optional<SignalFlaw> coarse(double[] steps) {
        double grid = corrected.gridMs();
        return grid > 2 && grid * grid / 2 > 0.1 * Math.pow(Numbers.rms(steps), 2)
                ? Optional.of(new SignalFlaw(
                        SignalFlaw.Kind.COARSE,
                        "the beats are timed in coarse steps of " + Words.number(grid, 1)
                                + " ms, which adds to their variability"))
                : Optional.empty();
    }

    /** Large changes that nothing before them foretells. Breathing makes large ones too, but in a rhythm. */
    private Optional<SignalFlaw> irregular() {
        double[] ms = corrected.ms();
        boolean irregular = ms.length >= 30
                && Numbers.median(Numbers.sizes(Numbers.differences(ms))) > 0.1 * Numbers.median(ms)
                && YuleWalker.fit(ms, 6)
                        .filter(model -> model.residual() > 0.8 * model.covariance()[0])
                        .isPresent();
        return irregular
                ? Optional.of(
                        new SignalFlaw(
                                SignalFlaw.Kind.IRREGULAR,
                                "the rhythm is irregular throughout, as in fibrillation or with false beats, so it is not the sinus node's"))
                : Optional.empty();
    }
}
