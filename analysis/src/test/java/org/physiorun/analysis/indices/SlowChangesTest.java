package org.physiorun.analysis.indices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

/** Indices of how the heart changes over minutes and hours, on hearts that were made to change so. */
class SlowChangesTest {
    private static Beats heart(double seconds, DoubleUnaryOperator intervalSeconds) {
        return Beats.of(
                DoubleStream.iterate(0, time -> time < seconds, time -> time + intervalSeconds.applyAsDouble(time))
                        .toArray());
    }

    private static double wave(double hz, double time) {
        return Math.sin(2 * Math.PI * hz * time);
    }

    private static Observation observed(Recording recording) {
        return Observation.of(
                recording, AnalysisPlan.of(Optional.empty(), false, RespirationSensor.UNSTATED, Map.of()));
    }

    private static double value(String index, Observation observation) {
        return Indices.named(index).compute(observation).number().orElseThrow();
    }

    /** Over two equal halves, each z-score is near ±1, so their difference is near ±2. */
    @Test
    void balanceIsAboveZeroWhileTheQuickRhythmPrevails() {
        Random random = new Random(1);
        Observation run = observed(Recording.of(heart(
                1202,
                time -> 0.8
                        + (time < 600 ? 0.05 : 0.02) * wave(0.25, time)
                        + (time < 600 ? 0.01 : 0.04) * wave(0.1, time)
                        + 0.002 * random.nextGaussian())));
        assertThat(value("balance", run)).isCloseTo(0, within(1e-9));
        assertThat(value("balance", run.within(new TimeSpan(0, 600)))).isCloseTo(2, within(0.25));
        assertThat(value("vagal_share", run.within(new TimeSpan(0, 600)))).isEqualTo(100);
        assertThat(value("vagal_share", run.within(new TimeSpan(640, 1200)))).isZero();
        assertThat(value("ar_lf_hf", run.within(new TimeSpan(600, 1200)))).isCloseTo(4, within(0.6));
    }

    /** Breaths of 4, 5, 6 and 7 s, with a swing of twice their period in bpm. */
    @Test
    void rsaSlopeIsTheSwingsGrowthWithTheBreathsLength() {
        DoubleUnaryOperator period = time -> 4 + Math.floor(time / 420);
        DoubleUnaryOperator lungs = time -> -Math.cos(2 * Math.PI * time / period.applyAsDouble(time));
        Recording both = new Recording(
                Map.of(Channel.RESPIRATION, SyntheticSignals.signal(1679, 25, lungs)),
                Optional.of(heart(
                        1679,
                        time -> 60
                                / (120
                                        + period.applyAsDouble(time)
                                                * Math.sin(2 * Math.PI * time / period.applyAsDouble(time))))));
        assertThat(value("rsa_slope", observed(both))).isCloseTo(2, within(0.15));
    }

    /** Half the beats at 0.2 Hz and half at 0.3 Hz: an SD of 0.05 about 0.25, over a mean that the paper's formula lowers by 1/120 Hz. */
    @Test
    void nepFollowsAChangeOfBreathing() {
        DoubleUnaryOperator lungs = time -> wave(time < 900 ? 0.2 : 0.3, time);
        Observation run = observed(new Recording(
                Map.of(Channel.RESPIRATION, SyntheticSignals.signal(1800, 25, lungs)),
                Optional.of(heart(1800, time -> 0.85 + 0.03 * lungs.applyAsDouble(time)))));
        assertThat(value("breath_frequency", run)).isCloseTo(0.25, within(0.002));
        assertThat(value("nep_frequency_cv", run)).isCloseTo(20.7, within(1.5));
        assertThat(value("nep_frequency_error", run)).isBetween(2.0, 8.0);
    }

    @Test
    void theHeartsRegularityShowsTheNightsCycle() {
        Random random = new Random(1);
        Beats night = heart(
                6 * 3600,
                time -> 1 + 0.02 * (1.2 + wave(1 / 5400.0, time)) * wave(0.25, time) + 0.015 * random.nextGaussian());
        assertThat(value("ultradian_period", observed(Recording.of(night)))).isCloseTo(90, within(1.0));
    }
}
