package org.physiorun.analysis.index;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Intervals;
import org.physiorun.protocols.text.Words;

/** The notes that several indices share, for where a value would mislead. */
final class Cautions {
    private static final double COARSE_MS = 2;

    private Cautions() {}

    static Result.Value ifShort(Result.Value value, Observation observation, int advisedMinutes) {
        return value.notingIf(
                observation.intervals().coveredSeconds() < 0.95 * 60 * advisedMinutes,
                "shorter than the " + advisedMinutes + " min advised");
    }

    /** The heart's rhythm of breathing then falls in another band than the one that is named for it. */
    static Result.Value ifBreathingOutside(Result.Value value, Observation observation, double lowHz, double highHz) {
        double perMinute = observation
                .breathingRate()
                .orElseGet(() -> Pacing.cuedRate(observation).orElse(Double.NaN));
        return value.notingIf(
                perMinute < 60 * lowHz || perMinute > 60 * highHz,
                "breathing at about " + Math.round(perMinute)
                        + " a minute is outside the HF band, so HF does not hold its rhythm");
    }

    static Result.Value ifBreathingOutsideHf(Result.Value value, Observation observation) {
        return ifBreathingOutside(
                value, observation, observation.setting(Setting.LF_HIGH), observation.setting(Setting.HF_HIGH));
    }

    /** Beat times on a coarse grid make ties, which are no extremes. The grid shows in the least step between two intervals. */
    static Result.Value ifCoarse(Result.Value value, Observation observation) {
        double[] steps = observation.intervals().stretches().stream()
                .flatMapToDouble(stretch -> {
                    double[] differences = stretch.differencesMs();
                    return IntStream.range(0, differences.length)
                            .filter(i -> stretch.fixes().get(i) == Intervals.Fix.NONE
                                    && stretch.fixes().get(i + 1) == Intervals.Fix.NONE)
                            .mapToDouble(i -> Math.abs(differences[i]));
                })
                .toArray();
        double least = Arrays.stream(steps).filter(step -> step > 0).min().orElse(0);
        boolean onGrid = Arrays.stream(steps).anyMatch(step -> step == 0)
                || Arrays.stream(steps).allMatch(step -> Math.abs(Math.IEEEremainder(step, least)) < 0.05 * least);
        return value.notingIf(
                least > COARSE_MS && onGrid,
                "beat times in steps of " + Words.number(least, 1) + " ms make ties, which lower NEP");
    }
}
