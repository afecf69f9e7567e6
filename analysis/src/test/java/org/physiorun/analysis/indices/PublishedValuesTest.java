package org.physiorun.analysis.indices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.signal.ArModel;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.plan.PseudoBreathing;

/** The tables of the papers that define the indices, and closed forms. */
class PublishedValuesTest {
    private static double value(String index, Recording recording) {
        return Indices.named(index)
                .compute(Observation.of(recording, AnalysisPlan.NONE))
                .number()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"60, .202, .399, .500, .601", "70, .173, .341, .428, .514", "80, .151, .303, .374, .450"})
    void nepOfASinusoid(int bpm, double at10, double at20, double at25, double at30) {
        assertThat(DoubleStream.of(0.1, 0.2, 0.25, 0.3)
                        .map(hz -> value(
                                "nep",
                                Recording.of(Beats.ofIntervals(IntStream.range(0, 3 * bpm)
                                        .mapToDouble(i ->
                                                50 * Math.sin(2 * Math.PI * hz * i * 60 / bpm + 0.3) + 60_000.0 / bpm)
                                        .toArray()))))
                        .toArray())
                .containsExactly(new double[] {at10, at20, at25, at30}, within(0.006));
    }

    private static double lirr(double[] curve, int from, int to) {
        return Math.log10(PseudoBreathing.RATE_HZ
                * ArModel.burg(curve, from, to, 4).highestPeak(6).width());
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1.91, -2.76 -2.17 -1.58 -1.25 -1.02 -0.84", "0, 1, 2.00, -2.91 -2.32 -1.72 -1.37 -1.11 -0.91"})
    void lirrOfPseudoBreathingAndItsSlope(int am, int fm, double slope, String table) {
        Random random = new Random(1);
        double[] k = {0.1, 0.2, 0.4, 0.6, 0.8, 1.0};
        double[] means = Arrays.stream(k)
                .map(depth -> IntStream.range(0, 200)
                        .mapToDouble(seed ->
                                lirr(new PseudoBreathing(0.25, am * depth, fm * depth, 1).curve(180, random), 0, 180))
                        .average()
                        .orElseThrow())
                .toArray();
        assertThat(means)
                .containsExactly(
                        Stream.of(table.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(0.06));
        assertThat(Numbers.slope(Arrays.stream(k).map(Math::log10).toArray(), means))
                .isCloseTo(slope, within(0.06));
    }

    /** From k = 0.1 to 0.8 at 45 s, the table's LIRR rises by 1.74. */
    @Test
    void aStepInIrregularitySettlesWithinTheWindow() {
        Random random = new Random(1);
        List<double[]> curves = Stream.generate(() -> {
                    double[] curve = new PseudoBreathing(0.25, 0.8, 0, 1).curve(180, random);
                    System.arraycopy(new PseudoBreathing(0.25, 0.1, 0, 1).curve(90, random), 0, curve, 0, 90);
                    return curve;
                })
                .limit(200)
                .toList();
        IntToDoubleFunction endingAt = end -> curves.stream()
                .mapToDouble(curve -> lirr(curve, end - 25, end))
                .average()
                .orElseThrow();
        assertThat(endingAt.applyAsDouble(90 + 25)).isCloseTo(endingAt.applyAsDouble(179), within(0.1));
        assertThat(endingAt.applyAsDouble(90 + 25) - endingAt.applyAsDouble(90)).isCloseTo(1.74, within(0.25));
    }

    /** A sinusoid of amplitude A has power A² / 2. */
    @ParameterizedTest
    @CsvSource({
        "lf, 1250",
        "hf, 450",
        "ar_lf, 1250",
        "ar_hf, 450",
        "lf_nu, 73.5",
        "hf_nu, 26.5",
        "lf_hf, 2.78",
        "ln_hf, 6.11",
        "mean_rr, 998"
    })
    void twoSinusoidsHaveTheirPowers(String index, double expected) {
        assertThat(value(index, Recording.of(SyntheticSignals.beats(300, 1000, 50, 0.1, 30, 0.25))))
                .isCloseTo(expected, withinPercentage(5));
    }

    /** Breaths of 1.6 s in and 2.4 s out and of depth 2, with a heart that swings from 1050 to 950 ms with them. Four beats a breath catch 71 to 100 % of that swing of 6 a minute. */
    @ParameterizedTest
    @CsvSource({
        "breath_rate, 15, 0.05",
        "breath_cv, 0, 0.5",
        "breath_ratio, 1.5, 0.12",
        "breath_amplitude, 2, 0.03",
        "breath_amplitude_sd, 0, 0.01",
        "breath_peak_frequency, 0.25, 0.01",
        "rsa_amplitude, 5.1, 0.9",
        "rsa_frequency_error, 0, 2",
        "nep_frequency_unbiased, 0.25, 0.005",
        "rsa_power_sd, 0, 200"
    })
    void steadyBreathingHasItsKnownFigures(String index, double expected, double tolerance) {

        Signal curve = SyntheticSignals.signal(
                180, 25, time -> -Math.cos(Math.PI * (time % 4 < 1.6 ? time % 4 / 1.6 : 1 + (time % 4 - 1.6) / 2.4)));
        assertThat(value(
                        index,
                        new Recording(
                                Map.of(Channel.RESPIRATION, curve),
                                Optional.of(SyntheticSignals.beats(180, 1000, 50, 0.25)))))
                .isCloseTo(expected, within(tolerance));
    }

    @Test
    void aDepthThatWaxesAndWanesEveryFiftySecondsIsSeenInBothLungsAndHeart() {
        DoubleUnaryOperator wave =
                time -> (1 + 0.4 * Math.sin(2 * Math.PI * 0.02 * time)) * Math.sin(Math.PI * time / 2);
        Recording both = new Recording(
                Map.of(Channel.RESPIRATION, SyntheticSignals.signal(400, 25, wave)),
                Optional.of(Beats.of(DoubleStream.iterate(
                                0, time -> time < 400, time -> time + 0.8 + 0.04 * wave.applyAsDouble(time))
                        .toArray())));
        assertThat(value("breath_amplitude_peak", both)).isCloseTo(0.02, within(0.003));
        assertThat(value("breath_amplitude_nearest_peak", both)).isCloseTo(0.02, within(0.003));
        assertThat(value("rsa_power_peak", both)).isCloseTo(0.02, within(0.003));
    }

    @Test
    void aNightHasItsBandPowersAndItsCycle() {
        Signal eeg = SyntheticSignals.signal(
                6 * 3600,
                10,
                time -> Math.sqrt(2 + Math.cos(2 * Math.PI * time / (95 * 60))) * Math.sin(4 * Math.PI * time));
        assertThat(value("ultradian_period_eeg", Recording.of(Channel.EEG, eeg)))
                .isEqualTo(95);
        Signal mixed = SyntheticSignals.signal(
                60, 200, time -> 10 * Math.sin(4 * Math.PI * time) + 4 * Math.sin(40 * Math.PI * time));
        assertThat(value("eeg_delta", Recording.of(Channel.EEG, mixed))).isCloseTo(50, withinPercentage(2));
        assertThat(value("emg_power", Recording.of(Channel.EMG, mixed))).isCloseTo(8, withinPercentage(2));
    }

    @Test
    void aHeartThatSpeedsUpAfterItsBaselineHasThatRatioAndIsStressed() {
        Beats beats = Beats.ofIntervals(DoubleStream.concat(
                        Arrays.stream(
                                SyntheticSignals.beats(182, 1000, 30, 0.23).intervalsMs()),
                        Arrays.stream(SyntheticSignals.beats(120, 800, 24, 0.23).intervalsMs()))
                .toArray());
        Observation later =
                Observation.of(Recording.of(beats), AnalysisPlan.NONE).within(new TimeSpan(210, 300));
        assertThat(Stream.of(
                                "hr_ratio",
                                "cv_ratio",
                                "nep_ratio",
                                "stress_share",
                                "relaxed_share",
                                "ratio(mean_hr)",
                                "ln(mean_hr)")
                        .mapToDouble(name ->
                                Indices.named(name).compute(later).number().orElseThrow())
                        .toArray())
                .containsExactly(new double[] {1.25, 1, 0.8, 100, 0, 1.25, Math.log(75)}, within(0.02));
    }
}
