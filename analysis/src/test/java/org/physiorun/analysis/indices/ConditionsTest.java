package org.physiorun.analysis.indices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Pace;

class ConditionsTest {
    private static IndexResult of(String index, Recording recording) {
        return Indices.named(index).compute(Observation.of(recording, AnalysisPlan.NONE));
    }

    private static IndexResult during(Activity activity, String index, Recording recording) {
        RunContext context = new RunContext(AnalysisPlan.NONE, List.of());
        context.assign(recording.span(), activity);
        return Indices.named(index)
                .compute(context.observe(DetectedSignals.of(recording, RespirationSensor.UNSTATED), List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "ar_hf, 375, 0.667, aliasing",
        "hf, 375, 0.667, lies above",
        "rsa_frequency, 900, 0.1, lies below",
        "rsap, 900, 0.1, lies below"
    })
    void aRhythmThatTheMethodCannotHoldIsNamed(String index, double meanMs, double hz, String note) {
        assertThat(of(index, Recording.of(SyntheticSignals.beats(180, meanMs, 15, hz)))
                        .notes())
                .anyMatch(text -> text.contains(note));
        assertThat(of(index, Recording.of(SyntheticSignals.beats(180, 800, 15, 0.25, 20, 0.09)))
                        .notes())
                .isEmpty();
    }

    /** Only the last 44 s have a rhythm, and only the second of the two segments holds them, under the tail of its window. */
    @Test
    void welchsSegmentsReachTheEndOfTheBlockAndAChangeThereIsNoted() {
        double[] times = DoubleStream.iterate(
                        0,
                        time -> time < 300,
                        time -> time + 0.8 + (time > 256 ? 0.06 : 0.001) * Math.sin(2 * Math.PI * 0.25 * time))
                .toArray();
        double tail = IntStream.range(1024 - 176, 1024)
                        .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / 1024), 4))
                        .sum()
                / (1024 * 3 / 8.0);
        IndexResult hf = of("hf", Recording.of(Beats.of(times)));
        assertThat(hf.number().orElseThrow()).isCloseTo(0.5 + 1800 * tail / 2, withinPercentage(20));
        assertThat(hf.notes()).anyMatch(note -> note.contains("not stationary"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rsa_frequency", "nep_frequency", "nep_frequency_unbiased"})
    void aBreathHoldHasNoBreathingFrequency(String index) {
        Recording beats = Recording.of(SyntheticSignals.beats(50, 800, 10, 0.2));
        assertThat(of(index, beats).number()).isPresent();
        assertThat(during(new Activity.Hold(Duration.ZERO), index, beats))
                .isEqualTo(new IndexResult.Reason("there is no breathing frequency during a breath-hold"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lirr_12s", "lirr_all", "breath_ra", "breath_peak_frequency"})
    void whereNoBreathIsFoundNoneHasARegularity(String index) {
        Random random = new Random(1);
        assertThat(of(
                        index,
                        Recording.of(
                                Channel.RESPIRATION, SyntheticSignals.signal(90, 25, time -> random.nextGaussian()))))
                .isEqualTo(new IndexResult.Reason("no breath was found"));
    }

    @Test
    void driftAddsNothingToDeltaPower() {
        Signal eeg = SyntheticSignals.signal(
                60, 128, time -> 10 * Math.sin(2 * Math.PI * 2 * time) + 100 * time + 2000 * Math.sin(0.3 * time));
        assertThat(of("eeg_delta", Recording.of(Channel.EEG, eeg)).number().orElseThrow())
                .isCloseTo(50, withinPercentage(2));
    }

    /** The nominal period is 4 s. */
    @ParameterizedTest
    @CsvSource({"4, 95, 100", "4.15, 95, 100", "3.88, 95, 100", "4.6, 0, 35", "3.1, 0, 35"})
    void withoutCuesAMetronomeMayBeAFewPerCentOff(double period, double least, double most) {
        Pace pace = new Pace(
                Duration.ofSeconds(2),
                Duration.ZERO,
                Duration.ofSeconds(2),
                Duration.ZERO,
                OptionalDouble.empty(),
                0,
                0,
                0,
                0,
                true,
                Map.of(),
                Map.of());
        for (Recording recording : List.of(
                Recording.of(
                        Channel.RESPIRATION,
                        SyntheticSignals.signal(300, 25, time -> Math.sin(2 * Math.PI * time / period + 2))),
                Recording.of(SyntheticSignals.beats(300, 800, 30, 1 / period, 30, 0.09)))) {
            assertThat(during(pace, "pace_compliance", recording).number().orElseThrow())
                    .isBetween(least, most);
            assertThat(during(pace, "pace_lag", recording).notes().get(0)).contains("not when its cues came");
        }
    }
}
