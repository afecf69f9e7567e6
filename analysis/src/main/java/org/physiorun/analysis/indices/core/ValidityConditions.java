package org.physiorun.analysis.indices.core;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.support.Words;

/** The conditions that several indices share. */
public final class ValidityConditions {
    private static final double COARSE_MS = 2;
    private static final double UNSTEADY = 6;
    private static final double LEAST_PAUSE_SECONDS = 15;
    private static final double LONGEST_HOLD_SECONDS = 90;

    /** A rhythm from this share of its band's power up shows when it is folded into the band. */
    private static final double FOLDED_SHARE = 0.3;

    public static final ValidityCondition BREATHING_IN_HF = ValidityCondition.noted(
            "the breathing lies in the HF band",
            observation -> breathingOutside(
                    observation,
                    observation.setting(IndexSetting.LF_HIGH),
                    observation.setting(IndexSetting.HF_HIGH),
                    false));

    public static final ValidityCondition BREATHING_IN_SEARCHED_BAND = ValidityCondition.noted(
            "the breathing lies from 0.15 to 0.4 Hz", observation -> breathingOutside(observation, 0.15, 0.4, true));

    /** Beat times on a coarse grid make ties, which are no extremes. */
    public static final ValidityCondition FINE_BEAT_TIMES =
            ValidityCondition.noted("beats are timed to 2 ms or better", observation -> {
                double grid = observation.intervals().gridMs();
                return ValidityCondition.when(
                        grid > COARSE_MS,
                        () -> "beat times in steps of " + Words.number(grid, 1) + " ms make ties, which lower NEP");
            });

    public static final ValidityCondition BEATS_AT_THEIR_TIMES = ValidityCondition.noted(
            "the beats have times of their own",
            observation -> ValidityCondition.when(
                    observation.heart() == Channel.ECG
                            && observation.detected().recording().notes().beatsByArrival(),
                    () -> "the beats are placed by when their intervals arrived, which may be seconds late"));

    public static final ValidityCondition BREATH_FOUND = ValidityCondition.required(
            "a breath is found",
            observation -> ValidityCondition.when(observation.breaths().all().isEmpty(), () -> "no breath was found"));

    public static final ValidityCondition NO_BREATH_HOLD =
            ValidityCondition.required("the block is no breath-hold", ValidityConditions::breathHold);

    public static final ValidityCondition NO_PAUSE_IN_BREATHING =
            ValidityCondition.noted("the breathing does not pause for long", ValidityConditions::pause);

    public static final ValidityCondition STEADY_LF = steady("LF", IndexSetting.LF_LOW, IndexSetting.LF_HIGH, 75);
    public static final ValidityCondition STEADY_HF = steady("HF", IndexSetting.LF_HIGH, IndexSetting.HF_HIGH, 40);

    private ValidityConditions() {}

    public static ValidityCondition breathingWithin(double lowHz, double highHz) {
        return ValidityCondition.noted(
                "the breathing lies from " + lowHz + " to " + highHz + " Hz",
                observation -> breathingOutside(observation, lowHz, highHz, false));
    }

    public static ValidityCondition lasting(int minutes) {
        return ValidityCondition.noted(
                "the block lasts " + minutes + " min",
                observation -> ValidityCondition.when(
                        observation.intervals().coveredSeconds() < 0.95 * 60 * minutes,
                        () -> "shorter than the " + minutes + " min advised"));
    }

    /** For a method that resamples the intervals at this rate. */
    public static ValidityCondition unfoldedAt(double rateHz) {
        return ValidityCondition.noted(
                "the heart has no strong rhythm above " + Words.exact(rateHz / 2) + " Hz",
                observation -> observation
                        .rhythm()
                        .flatMap(rhythm -> ValidityCondition.when(
                                rhythm.folded(rateHz, observation.setting(IndexSetting.HF_HIGH))
                                        > FOLDED_SHARE
                                                * rhythm.power(
                                                        observation.setting(IndexSetting.LF_HIGH),
                                                        observation.setting(IndexSetting.HF_HIGH)),
                                () -> "a rhythm above " + Words.exact(rateHz / 2)
                                        + " Hz folds into the bands (aliasing), as this method samples at "
                                        + Words.exact(rateHz) + " Hz")));
    }

    private static ValidityCondition steady(String band, IndexSetting low, IndexSetting high, double leastSeconds) {
        return ValidityCondition.noted(
                "the power of " + band + " stays about the same through the block",
                observation -> observation
                        .rhythm()
                        .map(rhythm -> rhythm.greatestChange(
                                observation.setting(low), observation.setting(high), leastSeconds))
                        .filter(change -> change > UNSTEADY)
                        .map(change -> band + " power changes " + Math.round(change)
                                + "-fold within the block, so no one value describes it (not stationary)"));
    }

    /**
     * The measured breathing counts, else the pacer's, else what the heart's own rhythm shows.
     *
     * @param followsBreathing whether the index claims to be of the breathing itself, and so is void unless the band holds a fair part of the rhythm
     */
    private static Optional<String> breathingOutside(
            Observation observation, double lowHz, double highHz, boolean followsBreathing) {
        String band = " the band of " + Words.exact(lowHz) + " to " + Words.exact(highHz) + " Hz";
        double perMinute = observation
                .breathingRate()
                .orElseGet(() -> observation.cuedRate().orElse(Double.NaN));
        if (!Double.isNaN(perMinute)) {
            boolean tooFast = observation.intervals().count() > 0
                    && perMinute
                            > 0.5
                                    * 60_000
                                    / Numbers.mean(observation.intervals().ms());
            return ValidityCondition.when(
                            perMinute < 60 * lowHz || perMinute > 60 * highHz,
                            () -> "breathing at about " + Math.round(perMinute) + " breaths/min is outside" + band
                                    + ", which therefore does not hold its rhythm")
                    .or(
                            () -> ValidityCondition.when(
                                    tooFast,
                                    () -> "breathing at about " + Math.round(perMinute)
                                            + " breaths/min is above half the heart rate, so its rhythm folds to a lower frequency (aliasing)"));
        }
        return observation
                .rhythm()
                .flatMap(rhythm -> rhythm.dominantOutside(lowHz, highHz, followsBreathing ? 0.55 : 0.75))
                .map(hz -> "the heart's main rhythm, at " + Words.number(60 * hz, 0) + "/min, lies "
                        + (hz < lowHz ? "below" : "above") + band
                        + "; if that is the breathing, the band does not hold it");
    }

    private static Optional<String> breathHold(Observation observation) {
        // With no breath in a long recording, it is the sensor that has failed.
        boolean still = observation.seconds() >= LEAST_PAUSE_SECONDS
                && observation.breaths().all().isEmpty()
                && !observation.detected().mistaken().containsKey(Channel.RESPIRATION)
                && observation
                        .detected()
                        .recording()
                        .signal(Channel.RESPIRATION)
                        .filter(signal ->
                                signal.within(observation.span()).presentSeconds() > 0.9 * observation.seconds())
                        .isPresent()
                && observation.seconds() <= LONGEST_HOLD_SECONDS
                && (!observation.detected().breaths().all().isEmpty()
                        || observation.detected().recording().span().seconds() <= LONGEST_HOLD_SECONDS);
        return ValidityCondition.when(
                        observation.activity() instanceof Activity.Hold,
                        () -> "there is no breathing frequency during a breath-hold")
                .or(() -> ValidityCondition.when(
                        still, () -> "no breath was found, as in a breath-hold, so there is no breathing frequency"));
    }

    private static Optional<String> pause(Observation observation) {
        Breaths breaths = observation.breaths();
        if (breaths.all().isEmpty()) {
            return Optional.empty();
        }
        double[] onsets =
                breaths.all().stream().mapToDouble(Breaths.Breath::onset).toArray();
        double longest = observation.require(Channel.RESPIRATION).stretches().stream()
                .flatMapToDouble(stretch -> Arrays.stream(Numbers.differences(Stream.of(
                                DoubleStream.of(stretch.start()),
                                Arrays.stream(onsets).filter(stretch.span()::contains),
                                DoubleStream.of(stretch.span().to()))
                        .flatMapToDouble(times -> times)
                        .toArray())))
                .max()
                .orElse(0);
        double usual = breaths.periods().length < 2 ? 0 : Numbers.median(breaths.periods());
        return ValidityCondition.when(
                longest > Math.max(LEAST_PAUSE_SECONDS, 3 * usual),
                () -> "no breath was found for " + Math.round(longest)
                        + " s, as in a breath-hold or with a slipped sensor");
    }
}
