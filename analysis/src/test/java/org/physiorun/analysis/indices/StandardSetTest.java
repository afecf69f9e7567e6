package org.physiorun.analysis.indices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.SourceNotes;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.Preset;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

/** The standard set, the reflex tests and blood pressure, each on a signal whose value is known. */
class StandardSetTest {
    private static final double RATE_HZ = 250;

    /** Each interval is this function of the time at which it starts. */
    private static double[] beats(double seconds, DoubleUnaryOperator intervalMs) {
        return DoubleStream.iterate(0, time -> time < seconds, time -> time + intervalMs.applyAsDouble(time) / 1000)
                .toArray();
    }

    private static double wave(double hz, double time) {
        return Math.sin(2 * Math.PI * hz * time);
    }

    private static double bell(double time, double centre, double width) {
        return Math.exp(-Math.pow((time - centre) / width, 2) / 2);
    }

    private static Observation observe(Recording recording, Map<String, Double> settings) {
        return Observation.of(recording, AnalysisPlan.of(Optional.empty(), true, RespirationSensor.UNSTATED, settings));
    }

    private static Observation observe(double[] beats) {
        return observe(Recording.of(Beats.of(beats)), Map.of());
    }

    private static double value(Observation observation, String index) {
        IndexResult result = Indices.named(index).compute(observation);
        return result.number().orElseThrow(() -> new AssertionError(index + ": " + result.notes()));
    }

    /** A signal that is a function of the last beat's time, and of the time since. */
    private static Signal signal(String unit, double[] beats, DoubleBinaryOperator shape) {
        return new Signal(
                unit,
                RATE_HZ,
                0,
                IntStream.range(0, (int) (beats[beats.length - 1] * RATE_HZ))
                        .mapToDouble(i -> {
                            double beat = beats[Math.max(0, Beats.firstAtOrAfter(beats, i / RATE_HZ) - 1)];
                            return shape.applyAsDouble(beat, i / RATE_HZ - beat);
                        })
                        .toArray());
    }

    private static Recording with(double[] beats, Channel channel, Signal signal) {
        return new Recording(Map.of(channel, signal), Optional.of(Beats.of(beats)), SourceNotes.NONE);
    }

    /** A sine of amplitude A has the power A² / 2. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void threeSinesGiveTheirPowersAndPeaks(boolean kubios) {
        Observation sines = observe(
                Recording.of(Beats.of(beats(
                        600, time -> 700 + 40 * wave(0.02, time) + 30 * wave(0.1, time) + 20 * wave(0.25, time)))),
                Preset.under(Optional.of(Preset.KUBIOS).filter(preset -> kubios), Map.of("detrend_lambda", 0.0)));
        assertThat(value(sines, "vlf")).isCloseTo(800, withinPercentage(3));
        assertThat(value(sines, "total_power")).isCloseTo(1450, withinPercentage(3));
        assertThat(value(sines, "lf_peak")).isCloseTo(0.1, within(0.002));
        assertThat(value(sines, "hf_peak")).isCloseTo(0.25, within(0.002));
        assertThat(value(sines, "rsa_porges_bohrer")).isCloseTo(Math.log(200), within(0.1));
    }

    /** At 4 Hz, the gain at f is x / (1 + x), where x = λ² (2 sin(π f / 4))⁴. */
    @ParameterizedTest
    @ValueSource(doubles = {0.015, 0.0285, 0.1})
    void detrendingHasItsKnownGain(double hz) {
        double x = 500 * 500 * Math.pow(2 * Math.sin(Math.PI * hz / 4), 4);
        assertThat(value(
                        observe(
                                Recording.of(Beats.of(beats(6000, time -> 900 + 0.02 * time + 20 * wave(hz, time)))),
                                Map.of("detrend_lambda", 500.0)),
                        "sdnn"))
                .isCloseTo(20 / Math.sqrt(2) * x / (1 + x), withinPercentage(3));
    }

    /** A steady rise is left as it is by any symmetric mean, and fills the bins evenly. */
    @Test
    void aRampGivesItsEndsAndItsBins() {
        Observation ramp = observe(
                Recording.of(Beats.ofIntervals(IntStream.range(0, 320)
                        .mapToDouble(i -> 750 + 250.0 * i / 319)
                        .toArray())),
                Map.of("pnn_threshold", 1.0));
        assertThat(value(ramp, "max_hr")).isCloseTo(80, within(1e-6));
        assertThat(value(ramp, "min_hr")).isCloseTo(60, within(1e-6));
        assertThat(value(ramp, "triangular_index")).isEqualTo(32);
        assertThat(value(ramp, "pnn")).isZero();
    }

    @Test
    void whiteNoiseHasALongExponentOfAHalf() {
        Random random = new Random(1);
        assertThat(value(observe(beats(20_000, time -> 900 + 10 * random.nextGaussian())), "dfa_alpha2"))
                .isCloseTo(0.5, within(0.04));
    }

    @Test
    void deepBreathingIsFoundInTheHeartAlone() {
        Observation deep = observe(beats(120, time -> 800 + 150 * wave(0.1, time)));
        assertThat(value(deep, "ei_ratio")).isCloseTo(950.0 / 650, withinPercentage(1));
        assertThat(value(deep, "rsa_peak_valley")).isCloseTo(300, withinPercentage(2));
        assertThat(value(deep, "rsa_amplitude")).isCloseTo(60_000 / 650.0 - 60_000 / 950.0, withinPercentage(2));
        assertThat(Indices.named("ei_ratio").compute(deep).notes())
                .singleElement()
                .asString()
                .contains("heart's own rhythm, at 6/min");
    }

    /** The narrowest swing is over in four beats. */
    @ParameterizedTest
    @ValueSource(doubles = {4, 2, 1.2})
    void correctionLeavesAReflexAlone(double width) {
        double[] ms = IntStream.rangeClosed(1, 90)
                .mapToDouble(beat -> 850 - 250 * bell(beat, 14, width) + 200 * bell(beat, 31, width))
                .toArray();
        assertThat(value(observe(Recording.of(Beats.ofIntervals(ms)), Map.of()), "ratio_30_15"))
                .isCloseTo(1050.0 / 600, withinPercentage(0.01));
        double[] strain = IntStream.rangeClosed(1, 90)
                .mapToDouble(beat -> beat <= 30
                        ? 850 - 10.0 * beat
                        : beat <= 30 + width
                                ? 550 + 650 * (beat - 30) / Math.floor(width)
                                : 900 + 300 * Math.exp((30 + Math.floor(width) - beat) / 6))
                .toArray();
        assertThat(value(observe(Recording.of(Beats.ofIntervals(strain)), Map.of()), "valsalva_ratio"))
                .isCloseTo(1200.0 / 550, withinPercentage(0.01));
    }

    /** Each beat is a raised cosine of 0.4 s on 80 mmHg, and its interval is 10 ms longer for each mmHg of its height. */
    @Test
    void aPressureWaveGivesItsPressuresAndItsReflex() {
        double[] beats = beats(200, time -> 1000 + 100 * wave(0.1, time));
        DoubleBinaryOperator shape = (beat, since) -> 80
                + (since > 0.1 && since < 0.5
                        ? (40 + 10 * wave(0.1, beat)) * Math.pow(Math.sin(Math.PI * (since - 0.1) / 0.4), 2)
                        : 0);
        Observation pressure = observe(with(beats, Channel.PRESSURE, signal("mmHg", beats, shape)), Map.of());
        assertThat(value(pressure, "systolic")).isCloseTo(120, within(0.7));
        assertThat(value(pressure, "diastolic")).isCloseTo(80, within(0.1));
        assertThat(value(pressure, "mean_pressure")).isCloseTo(88, within(0.3));
        assertThat(value(pressure, "brs_sequence")).isCloseTo(10, withinPercentage(1));
        assertThat(Indices.named("systolic")
                        .compute(observe(with(beats, Channel.PRESSURE, signal("kPa", beats, shape)), Map.of()))
                        .notes())
                .singleElement()
                .asString()
                .startsWith("needs pressure in mmHg, has it in kPa");
    }

    /** A bell's steepest tangent meets its floor two widths before its top. */
    @Test
    void aPulseArrivesAtItsFoot() {
        double[] beats = beats(60, time -> 1000 + 40 * wave(0.25, time));
        assertThat(value(
                        observe(
                                with(
                                        beats,
                                        Channel.PULSE,
                                        signal(
                                                "",
                                                beats,
                                                (beat, since) -> bell(since, 0.35, since < 0.35 ? 0.05 : 0.15))),
                                Map.of()),
                        "pulse_arrival_time"))
                .isCloseTo(250, within(4.0));
    }

    @Test
    void theQrsSwingsWithTheBreathing() {
        double[] beats = beats(120, time -> 800 + 30 * wave(0.1, time));
        Signal ecg = signal(
                "mV",
                beats,
                (beat, since) -> (1 + 0.1 * wave(0.3, beat)) * bell(since, 0.2, 0.011)
                        - 0.2 * bell(since, 0.235, 0.008)
                        + 0.25 * bell(since, 0.45, 0.045));
        assertThat(value(observe(Recording.of(Channel.ECG, ecg), Map.of()), "ecg_breath_rate"))
                .isCloseTo(18, within(0.2));
    }
}
