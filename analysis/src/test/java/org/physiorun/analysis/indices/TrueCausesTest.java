package org.physiorun.analysis.indices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;

/** Signals that give no value, or would give a wrong one, each get their own cause. */
class TrueCausesTest {
    private static final double[] BEATS =
            SyntheticSignals.beats(120, 830, 0.25, 25).times();

    private static IndexResult index(String name, Channel channel, double rateHz, DoubleUnaryOperator curve) {
        return Indices.named(name)
                .compute(Observation.of(
                        Recording.of(channel, SyntheticSignals.signal(120, rateHz, curve)), AnalysisPlan.NONE));
    }

    private static void assertHasNoValue(IndexResult result, String cause) {
        assertThat(result.number()).isEmpty();
        assertThat(String.join("; ", result.notes())).contains(cause);
    }

    @Test
    void aNotchedComplexIsTimedOnOneOfItsSummits() {
        DoubleUnaryOperator first = SyntheticSignals.train(BEATS, time -> SyntheticSignals.bell(time, 0.009));
        DoubleUnaryOperator second = SyntheticSignals.train(BEATS, time -> SyntheticSignals.bell(time - 0.04, 0.009));
        IndexResult rmssd = index(
                "rmssd",
                Channel.ECG,
                250,
                time -> first.applyAsDouble(time) + (1 + 0.1 * Math.sin(1.5 * time)) * second.applyAsDouble(time));
        assertThat(rmssd.number().orElseThrow())
                .isCloseTo(1000 * Numbers.rms(Numbers.differences(Numbers.differences(BEATS))), withinPercentage(5));
    }

    @Test
    void aScannersSpikesAreNoBeats() {
        DoubleUnaryOperator ecg = SyntheticSignals.ecg(BEATS, 0.3);
        assertHasNoValue(
                index(
                        "mean_hr",
                        Channel.ECG,
                        250,
                        time -> ecg.applyAsDouble(time)
                                + 1.3 * SyntheticSignals.bell(Math.IEEEremainder(time, 0.67), 0.008)),
                "scanner");
    }

    @ParameterizedTest
    @ValueSource(doubles = {350, 600})
    void aRodentsHeartIsTooFast(double bpm) {
        assertHasNoValue(
                index(
                        "mean_hr",
                        Channel.ECG,
                        1000,
                        time -> SyntheticSignals.bell(Math.IEEEremainder(time, 60 / bpm), 0.004)),
                "too fast");
    }

    @Test
    void humAloneIsNoHeart() {
        assertHasNoValue(
                index(
                        "mean_hr",
                        Channel.ECG,
                        100,
                        time -> Math.max(0, Math.rint(500 + 1700 * Math.sin(2 * Math.PI * 49.85 * time)))),
                "hum");
    }

    @Test
    void aCoveredPulseSensorGivesNoHeartRate() {
        double[] noise = IirFilter.highPass(2, 0.5, 30)
                .then(IirFilter.lowPass(2, 5, 30))
                .causal(DoubleStream.generate(new Random(1)::nextGaussian)
                        .limit(3601)
                        .toArray());
        assertHasNoValue(index("mean_hr", Channel.PULSE, 30, time -> noise[(int) Math.round(30 * time)]), "noise");
    }

    @Test
    void breathingThatIsTooFastOrShakenSaysSo() {
        assertHasNoValue(
                index("breath_rate", Channel.RESPIRATION, 25, time -> Math.sin(2 * Math.PI * 1.05 * time)), "too fast");
        assertHasNoValue(
                index(
                        "breath_rate",
                        Channel.RESPIRATION,
                        25,
                        time -> Math.sin(2.2 * time) + 1.2 * Math.sin(2 * Math.PI * 2.6 * time)),
                "running");
    }

    @Test
    void aSensorThatIsCoveredAtFirstStillGivesTheRestOfItsHeartRate() {
        double[] noise = IirFilter.highPass(2, 0.5, 50)
                .then(IirFilter.lowPass(2, 5, 50))
                .causal(DoubleStream.generate(new Random(1)::nextGaussian)
                        .limit(45_001)
                        .toArray());
        DoubleUnaryOperator pulse = SyntheticSignals.train(
                SyntheticSignals.beats(900, 800, 0.25, 25).times(),
                time -> SyntheticSignals.bell(time, 0.08) + 0.4 * SyntheticSignals.bell(time - 0.2, 0.1));
        IndexResult heartRate = Indices.named("mean_hr")
                .compute(Observation.of(
                        Recording.of(
                                Channel.PULSE,
                                SyntheticSignals.signal(
                                        900,
                                        50,
                                        time -> time < 250
                                                ? noise[(int) Math.round(50 * time)]
                                                : pulse.applyAsDouble(time))),
                        AnalysisPlan.NONE));
        assertThat(heartRate.number().orElseThrow()).isCloseTo(75, withinPercentage(1));
        assertThat(String.join("; ", heartRate.notes())).contains("usable");
    }
}
