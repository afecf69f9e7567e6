package org.physiorun.analysis.indices.breathing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Spectrum;
import org.physiorun.protocols.model.signals.Channel;

/** The indices of single breaths, and of the breathing spectrum's shape. */
public final class BreathingIndices {
    private static final Index.Family BREATHS = new Index.Family(
            List.of(Channel.RESPIRATION),
            "1 whole breath",
            Citations.SLEEP,
            ValidityConditions.BREATH_FOUND,
            ValidityConditions.NO_PAUSE_IN_BREATHING,
            BreathingRhythm.AGREES_WITH_COUNT);

    public static final List<Index> ALL = List.of(
            BREATHS.index(
                    "breath_rate",
                    "breathing rate",
                    "/min",
                    "How fast the breathing is, in breaths/min.",
                    "60 over the mean time from one breath's onset to the next.",
                    observation -> IndexResult.Value.of(
                            60 / Numbers.mean(observation.requireCycles(1).periods()))),
            BREATHS.needing("2 whole breaths")
                    .index(
                            "breath_cv",
                            "variation of the breath's length",
                            "%",
                            "How much one breath's length differs from another's.",
                            "100 SD / mean of the periods.",
                            observation -> IndexResult.Value.of(Numbers.cvPercent(
                                    observation.requireCycles(2).periods()))),
            BREATHS.index(
                            "breath_ratio",
                            "ratio of breath out to breath in",
                            "ratio",
                            "How much longer breathing out takes than breathing in.",
                            "The time from peak to next onset, over the time from onset to peak, each summed over the breaths.",
                            BreathingIndices::ratio)
                    .validIf(ValidityCondition.noted(
                            "it is known which way the sensor goes on a breath in",
                            observation -> ValidityCondition.when(
                                    observation
                                                    .detected()
                                                    .recording()
                                                    .notes()
                                                    .completing(observation
                                                            .context()
                                                            .plan()
                                                            .sensor())
                                                    .inhale()
                                                    .isEmpty()
                                            && observation.context().cues().isEmpty(),
                                    () -> "which way the sensor goes on a breath in was not stated"))),
            BREATHS.index(
                    "breath_amplitude",
                    "depth of breathing",
                    "sensor units",
                    "How deep the breaths are. It can be compared only while the sensor stays in place.",
                    "The mean of peak minus trough.",
                    observation -> IndexResult.Value.meanOf(
                            amplitudes(observation.requireCycles(1).all()))),
            BREATHS.needing("38.4 s")
                    .index(
                            "breath_kurtosis",
                            "kurtosis of the breathing spectrum",
                            "ratio",
                            "How sharply the breathing keeps to one rate. Higher is more regular.",
                            "Respiration is averaged in bins of 0.3 s. For 128 samples every 100, without a taper, the power-weighted fourth moment of frequency over the squared second, from 0.15 to 0.5 Hz; the mean over windows.",
                            observation -> IndexResult.Value.meanOf(SlidingWindows.of(
                                    observation.requireCurves(0.3, 128), 128, 100, BreathingIndices::kurtosis)))
                    .reaching(Index.Reach.WINDOW));

    private BreathingIndices() {}

    public static TimeSeries amplitudes(List<Breaths.Breath> breaths) {
        return new TimeSeries(
                breaths.stream().mapToDouble(Breaths.Breath::peak).toArray(),
                breaths.stream().mapToDouble(Breaths.Breath::amplitude).toArray());
    }

    private static IndexResult.Value ratio(Observation observation) {
        List<Breaths.Cycle> cycles = observation.requireCycles(1).cycles();
        double inhale = cycles.stream()
                .mapToDouble(cycle -> cycle.breath().peak() - cycle.breath().onset())
                .sum();
        return IndexResult.Value.of(
                cycles.stream().mapToDouble(Breaths.Cycle::seconds).sum() / inhale - 1);
    }

    private static double kurtosis(Signal window) {
        Spectrum spectrum = Spectrum.of(Numbers.centred(window.samples()), window.rateHz());
        int[] bins = spectrum.bins(0.15, 0.5 + 1e-9).toArray();
        ToDoubleFunction<IntToDoubleFunction> weighted = of -> Arrays.stream(bins)
                        .mapToDouble(k -> spectrum.density()[k] * of.applyAsDouble(k))
                        .sum()
                / Arrays.stream(bins).mapToDouble(k -> spectrum.density()[k]).sum();
        double centre = weighted.applyAsDouble(k -> k);
        return Numbers.isConstant(window.samples())
                ? Double.NaN
                : weighted.applyAsDouble(k -> Math.pow(k - centre, 4))
                        / Math.pow(weighted.applyAsDouble(k -> Math.pow(k - centre, 2)), 2);
    }
}
