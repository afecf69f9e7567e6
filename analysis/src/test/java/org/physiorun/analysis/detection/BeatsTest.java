package org.physiorun.analysis.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

class BeatsTest {
    private static final double[] KNOWN =
            SyntheticSignals.beats(60, 850, 60, 0.25).times();
    private static final DoubleUnaryOperator CLEAN = SyntheticSignals.ecg(KNOWN, 0.3);

    private final Random random = new Random(1);

    private static double[] errorsMs(double[] found) {
        assertThat(found).hasSameSizeAs(KNOWN);
        return IntStream.range(0, found.length)
                .mapToDouble(i -> 1000 * (found[i] - KNOWN[i]))
                .toArray();
    }

    @Test
    void at200HzWithTwoPerCentOfNoiseBeatsErrByUnderHalfAMillisecond() {
        assertThat(Numbers.sd(errorsMs(RPeakDetector.in(SyntheticSignals.signal(
                                60, 200, time -> CLEAN.applyAsDouble(time) + 0.02 * random.nextGaussian()))
                        .times())))
                .isLessThan(0.5);
    }

    static Stream<Arguments> troubles() {
        Map<String, DoubleUnaryOperator> curves = Map.of(
                "upside down, in counts", time -> 512 - 300 * CLEAN.applyAsDouble(time),
                "in volts", time -> 1e-3 * CLEAN.applyAsDouble(time) + 2.5,
                "50 Hz hum", time -> CLEAN.applyAsDouble(time) + 0.8 * Math.sin(100 * Math.PI * time),
                "60 Hz hum", time -> CLEAN.applyAsDouble(time) + 0.8 * Math.sin(120 * Math.PI * time),
                "wander", time -> CLEAN.applyAsDouble(time) + 4 * Math.sin(2 * time),
                "gain down", time -> CLEAN.applyAsDouble(time) * (time < 30.2 ? 1 : 0.1),
                "gain up", time -> CLEAN.applyAsDouble(time) * (time < 30.2 ? 0.1 : 1),
                "tall T", SyntheticSignals.ecg(KNOWN, 1.5));
        return new TreeMap<>(curves)
                .entrySet().stream()
                        .flatMap(curve -> Stream.of(100, 250, 10_000)
                                .map(rate -> Arguments.of(curve.getKey(), rate, curve.getValue())));
    }

    @ParameterizedTest(name = "{0} at {1} Hz")
    @MethodSource("troubles")
    void everyBeatIsFoundWhateverTheTrouble(String name, int rateHz, DoubleUnaryOperator curve) {
        assertThat(Arrays.stream(errorsMs(RPeakDetector.in(SyntheticSignals.signal(60, rateHz, curve))
                                .times()))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .as(name)
                .isLessThan(rateHz == 100 ? 6 : 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 250, 1000})
    void flatLinesAndWhiteNoiseGiveNoMarksOfAnyKind(int rateHz) {
        for (int seconds : new int[] {10, 60, 600}) {
            for (Signal signal : List.of(
                    SyntheticSignals.signal(seconds, rateHz, time -> 512),
                    SyntheticSignals.signal(seconds, rateHz, time -> random.nextGaussian()))) {
                DetectedSignals found = DetectedSignals.of(
                        new Recording(
                                Map.of(Channel.ECG, signal, Channel.PULSE, signal, Channel.RESPIRATION, signal),
                                Optional.empty()),
                        RespirationSensor.UNSTATED);
                assertThat(found.beats().values()).extracting(Beats::count).containsExactly(0, 0);
                assertThat(found.breaths().all()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = UnusableStretch.Cause.class,
            names = {"MARKED", "MISTAKEN", "TOO_FAST", "DISTURBED"},
            mode = EnumSource.Mode.EXCLUDE)
    void aBadStretchIsNamedGivesNoBeatsAndNoIntervalSpansIt(UnusableStretch.Cause cause) {
        TimeSpan bad = new TimeSpan(20, cause == UnusableStretch.Cause.CLIPPED ? 21 : 28);
        BeatDetection found = RPeakDetector.detect(SyntheticSignals.signal(
                60,
                250,
                time -> !bad.contains(time)
                        ? CLEAN.applyAsDouble(time) + 0.01 * random.nextGaussian()
                        : switch (cause) {
                            case FLAT -> 0;
                            case CLIPPED -> 3;
                            case NOISY -> random.nextGaussian();
                            default -> Double.NaN;
                        }));
        assertThat(found.unusable()).extracting(UnusableStretch::cause).containsOnly(cause);
        assertThat(found.beats().within(bad).count()).isZero();
        assertThat(found.beats().stretches()).hasSize(2);
        assertThat(found.beats().coveredSeconds()).isGreaterThan(45);
    }

    @Test
    void liveBeatsAreThoseFoundAfterwardsAndComeWithinAShortDelay() {
        Signal ecg = SyntheticSignals.signal(60, 250, time -> CLEAN.applyAsDouble(time) + 0.02 * random.nextGaussian());
        LiveBeatDetector live = new LiveBeatDetector();
        for (int step = 16; step <= 240; step++) {
            double now = step / 4.0;
            live.add(RPeakDetector.in(ecg.within(new TimeSpan(now - LiveBeatDetector.WINDOW_SECONDS, now))), now);
            assertThat(live.within(TimeSpan.ALL).count())
                    .isGreaterThanOrEqualTo(Beats.firstAtOrAfter(KNOWN, now - 0.45));
        }
        assertThat(live.within(TimeSpan.ALL).stretches())
                .singleElement()
                .satisfies(times ->
                        assertThat(times).containsExactly(RPeakDetector.in(ecg).times(), within(1e-4)));
    }

    /** A bell curve's second derivative is highest √3 widths before its top. The low-pass moves that a little. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aPulseHasItsPeakAndItsAWaveAndItsReflectionIsNoBeat(int sign) {
        PulseDetector pulses = PulseDetector.in(SyntheticSignals.signal(
                60,
                100,
                SyntheticSignals.train(
                        KNOWN,
                        since -> sign
                                * (SyntheticSignals.bell(since, 0.07)
                                        + 0.4 * SyntheticSignals.bell(since - 0.27, 0.11)))));
        assertThat(pulses.peaks()).containsExactly(KNOWN, within(0.015));
        assertThat(pulses.aWaves().beats().shifted(Math.sqrt(3) * 0.07).times()).containsExactly(KNOWN, within(0.015));
    }
}
