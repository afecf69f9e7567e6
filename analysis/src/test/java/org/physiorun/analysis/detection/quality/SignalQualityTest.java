package org.physiorun.analysis.detection.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

class SignalQualityTest {
    private static final double[] BEATS =
            SyntheticSignals.beats(60, 850, 40, 0.25).times();
    private static final DoubleUnaryOperator ECG = SyntheticSignals.ecg(BEATS, 0.3);

    private static double belt(double time) {
        return Math.sin(2 * Math.PI * time / 4.1);
    }

    private static DoubleUnaryOperator pulse(double dicrotic) {
        return SyntheticSignals.train(
                BEATS,
                since -> SyntheticSignals.bell(since - 0.15, 0.06)
                        + dicrotic * SyntheticSignals.bell(since - 0.43, 0.06));
    }

    private static DetectedSignals find(Channel channel, DoubleUnaryOperator curve) {
        return DetectedSignals.of(
                Recording.of(channel, SyntheticSignals.signal(60, channel == Channel.RESPIRATION ? 100 : 250, curve)),
                RespirationSensor.UNSTATED);
    }

    private static List<SignalFlaw.Kind> flaws(DetectedSignals detected, Channel channel) {
        return SignalQuality.of(detected, channel, List.of(TimeSpan.ALL), detected.corrected(channel, List.of()))
                .flaws()
                .stream()
                .map(SignalFlaw::kind)
                .toList();
    }

    private static boolean every(double seconds, double time) {
        return time > 1 && Math.round(time * 1000) % Math.round(seconds * 1000) == 0;
    }

    private static Arguments of(Channel channel, DoubleUnaryOperator curve, SignalFlaw.Kind... expected) {
        return Arguments.of(channel, curve, List.of(expected));
    }

    static Stream<Arguments> heartSignals() {
        return Stream.of(
                of(Channel.ECG, ECG),
                of(Channel.PULSE, pulse(0.7)),
                of(Channel.ECG, time -> ECG.applyAsDouble(time) - 4 * SyntheticSignals.bell(time - 59.85, 0.01)),
                of(Channel.ECG, time -> -ECG.applyAsDouble(time), SignalFlaw.Kind.INVERTED),
                of(Channel.ECG, time -> Math.min(0.6, ECG.applyAsDouble(time)), SignalFlaw.Kind.CLIPPED),
                of(
                        Channel.ECG,
                        time -> ECG.applyAsDouble(time) + 0.5 * Math.sin(2 * Math.PI * 60 * time),
                        SignalFlaw.Kind.HUM),
                of(Channel.ECG, time -> every(1.7, time) ? 9 : ECG.applyAsDouble(time), SignalFlaw.Kind.SPIKES),
                of(
                        Channel.ECG,
                        time -> every(5, time) ? Double.NaN : ECG.applyAsDouble(time),
                        SignalFlaw.Kind.DROPOUTS),
                of(
                        Channel.ECG,
                        time -> Math.floorMod(Math.round(3400 + 1200 * ECG.applyAsDouble(time)), 4096),
                        SignalFlaw.Kind.WRAPPED),
                of(Channel.ECG, pulse(0.2), SignalFlaw.Kind.WRONG_SIGNAL),
                of(Channel.PULSE, ECG, SignalFlaw.Kind.WRONG_SIGNAL));
    }

    @ParameterizedTest
    @MethodSource("heartSignals")
    void aFlawIsNamedAndTheBeatsSurviveIt(Channel channel, DoubleUnaryOperator curve, List<SignalFlaw.Kind> expected) {
        DetectedSignals detected = find(channel, curve);
        assertThat(flaws(detected, channel)).isEqualTo(expected);
        assertThat(detected.beats().get(channel).intervalsMs()).containsExactly(Beats.intervalsMs(BEATS), within(5.0));
    }

    private static DoubleUnaryOperator everyFifthTimes(double depth) {
        return time -> (1 - Math.cos(2 * Math.PI * (time + 3) / 4.1)) * ((int) ((time + 3) / 4.1) % 5 == 2 ? depth : 1);
    }

    static Stream<Arguments> belts() {
        return Stream.of(
                of(Channel.RESPIRATION, SignalQualityTest::belt),
                of(Channel.RESPIRATION, everyFifthTimes(6)),
                of(Channel.RESPIRATION, everyFifthTimes(0.15)),
                of(Channel.RESPIRATION, time -> every(1.5, time) ? 0 : 2000 + 200 * belt(time), SignalFlaw.Kind.SPIKES),
                of(Channel.RESPIRATION, time -> time % 7 > 6.7 ? Double.NaN : belt(time), SignalFlaw.Kind.DROPOUTS),
                of(Channel.RESPIRATION, time -> Math.rint(2.4 * belt(time)), SignalFlaw.Kind.COARSE));
    }

    @ParameterizedTest
    @MethodSource("belts")
    void aFlawIsNamedAndTheBreathsSurviveIt(
            Channel channel, DoubleUnaryOperator curve, List<SignalFlaw.Kind> expected) {
        DetectedSignals detected = find(channel, curve);
        assertThat(flaws(detected, channel)).isEqualTo(expected);
        assertThat(detected.breaths().periods()).hasSizeGreaterThanOrEqualTo(12);
        assertThat(Numbers.mean(detected.breaths().periods())).isCloseTo(4.1, within(0.05));
    }

    @Test
    void swappedPlugsGiveNoBeatsAndNoBreaths() {
        DetectedSignals ecg = find(Channel.ECG, SignalQualityTest::belt);
        DetectedSignals belt = find(Channel.RESPIRATION, ECG);
        assertThat(ecg.beats().get(Channel.ECG).count() + belt.breaths().all().size())
                .isZero();
        assertThat(List.of(flaws(ecg, Channel.ECG), flaws(belt, Channel.RESPIRATION)))
                .containsOnly(List.of(SignalFlaw.Kind.WRONG_SIGNAL));
    }

    static Stream<Arguments> lists() {
        Random random = new Random(1);
        double[] calm = SyntheticSignals.beats(200, 800, 12, 0.25).times();
        return Stream.of(
                Arguments.of(
                        Beats.of(Arrays.stream(calm)
                                .map(time -> Math.rint(50 * time) / 50)
                                .toArray()),
                        SignalFlaw.Kind.COARSE),
                Arguments.of(
                        Beats.ofIntervals(Arrays.stream(Beats.intervalsMs(BEATS))
                                .flatMap(ms -> DoubleStream.of(ms, ms))
                                .toArray()),
                        SignalFlaw.Kind.REPEATED),
                Arguments.of(
                        Beats.of(IntStream.range(0, calm.length)
                                .mapToDouble(i -> calm[i] - (i % 12 == 6 ? 0.25 : 0))
                                .toArray()),
                        SignalFlaw.Kind.ECTOPIC),
                Arguments.of(Beats.ofIntervals(random.doubles(200, 450, 950).toArray()), SignalFlaw.Kind.IRREGULAR));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void aListOfBeatsIsLookedAtToo(Beats beats, SignalFlaw.Kind expected) {
        assertThat(flaws(DetectedSignals.of(Recording.of(beats), RespirationSensor.UNSTATED), Channel.ECG))
                .contains(expected);
    }
}
