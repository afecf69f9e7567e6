package org.physiorun.analysis.detection.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

class RrCorrectionTest {
    private static double rmssd(RrIntervals intervals) {
        return Numbers.rms(intervals.differencesMs());
    }

    private static double[] intervals(long seed, double swingMs, double hz) {
        Random random = new Random(seed);
        return Arrays.stream(
                        SyntheticSignals.beats(120, 880, swingMs, hz, 20, 0.07).intervalsMs())
                .map(ms -> ms + 8 * random.nextGaussian())
                .toArray();
    }

    @Property(seed = "1")
    void aMissedAnExtraAndAnEctopicBeatMoveRmssdByUnderFivePerCent(
            @ForAll long seed,
            @ForAll boolean deep,
            @ForAll boolean compensated,
            @ForAll @IntRange(min = 5, max = 35) int at) {
        double[] clean = deep ? intervals(seed, 160, 0.1) : intervals(seed, 40, 0.25);
        double share = 0.25 + 0.5 * new Random(seed).nextDouble();
        double[] spoilt = IntStream.range(0, clean.length)
                .mapToObj(i -> switch (i - at) {
                    case 0 -> DoubleStream.of(clean[i] + clean[i + 1]);
                    case 1 -> DoubleStream.empty();
                    case 37 -> DoubleStream.of(share * clean[i], (1 - share) * clean[i]);
                    case 80 -> DoubleStream.of(0.68 * clean[i]);
                    case 81 -> DoubleStream.of(clean[i] + (compensated ? 0.32 * clean[i - 1] : 0));
                    default -> DoubleStream.of(clean[i]);
                })
                .flatMapToDouble(ms -> ms)
                .toArray();
        RrIntervals corrected = RrCorrection.of(Beats.ofIntervals(spoilt));
        assertThat(rmssd(corrected)).isCloseTo(rmssd(RrIntervals.of(Beats.ofIntervals(clean))), withinPercentage(5));
        assertThat(corrected.count()).isEqualTo(clean.length);
        assertThat(corrected.coveredSeconds()).isCloseTo(Arrays.stream(spoilt).sum() / 1000, within(1e-9));
    }

    @Property(seed = "1")
    void slowDeepBreathingIsLeftAlone(@ForAll long seed) {
        Beats beats = Beats.ofIntervals(intervals(seed, 160, 0.1));
        assertThat(RrCorrection.of(beats).ms()).isEqualTo(beats.intervalsMs());
    }

    @Test
    void aMisplacedBeatIsPutBack() {
        double[] times = SyntheticSignals.beats(120, 800, 20, 0.25).times();
        double[] misplaced = times.clone();
        misplaced[50] += 0.1;
        assertThat(RrCorrection.of(Beats.of(misplaced)).stretches().get(0).times())
                .containsExactly(times, within(0.01));
    }

    @Test
    void aRhythmThatIsAllEctopicBeatsCountsAgainstTheLimit() {
        assertThat(RrCorrection.of(Beats.ofIntervals(IntStream.range(0, 100)
                                .mapToDouble(i -> i % 2 == 0 ? 560 : 1040)
                                .toArray()))
                        .correctedShare())
                .isGreaterThan(0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.33, 0.42})
    void bigeminyGainsNoBeatAndAddsNothingToRmssd(double early) {
        double[] sinus = SyntheticSignals.beats(300, 880, 20, 0.25).times();
        RrIntervals corrected = RrCorrection.of(Beats.of(IntStream.range(0, sinus.length)
                .mapToDouble(i -> sinus[i] - (i > 100 && i < 160 && i % 2 == 0 ? early * 0.88 : 0))
                .toArray()));
        assertThat(corrected.count()).isEqualTo(sinus.length - 1);
        assertThat(rmssd(corrected.trusted())).isCloseTo(rmssd(RrIntervals.of(Beats.of(sinus))), withinPercentage(3));
    }

    @Test
    void theEcgTellsAPauseFromAMissedBeatAndShowsAnEctopicBeatThatIsHardlyEarly() {
        double[] sinus = SyntheticSignals.beats(60, 800, 30, 0.25).times();
        DoubleUnaryOperator normal = SyntheticSignals.ecg(
                IntStream.range(0, sinus.length)
                        .filter(i -> i != 20 && i != 50)
                        .mapToDouble(i -> sinus[i])
                        .toArray(),
                0.3);
        Signal ecg = SyntheticSignals.signal(
                60,
                250,
                time -> normal.applyAsDouble(time) - 1.3 * SyntheticSignals.bell(time - sinus[50] + 0.05, 0.025));
        RrIntervals corrected = DetectedSignals.of(Recording.of(Channel.ECG, ecg), RespirationSensor.UNSTATED)
                .corrected(Channel.ECG, List.of());
        assertThat(corrected.count(RrIntervals.Fix.MISSED)).isZero();
        assertThat(corrected.count(RrIntervals.Fix.ECTOPIC)).isEqualTo(2);
    }
}
