package org.physiorun.analysis.indices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.SyntheticSignals;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

class LiveMonitorTest {
    private static final AnalysisPlan PLAN =
            AnalysisPlan.of(Optional.empty(), true, RespirationSensor.UNSTATED, Map.of("arv_step", 1.0));
    private static final TimeSpan BASELINE = new TimeSpan(0, 180);

    private static Beats beats() {
        Random random = new Random(1);
        return Beats.ofIntervals(Arrays.stream(
                        SyntheticSignals.beats(500, 850, 40, 0.25, 30, 0.09).intervalsMs())
                .map(ms -> ms + 5 * random.nextGaussian())
                .toArray());
    }

    /** As in a run: the baseline and the latest minutes, and nothing of the future. */
    private static LiveMonitor.Point live(String name, Beats beats, double now) {
        RunContext context = new RunContext(PLAN, List.of());
        context.baselineAt(BASELINE);
        Beats known = beats.within(new TimeSpan(0, now)).without(List.of(new TimeSpan(BASELINE.to(), now - 205)));
        return LiveMonitor.named(name)
                .latest(LiveMonitor.observe(context, Recording.of(known), known, 0))
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hr_ratio", "cv_ratio", "nep_ratio", "nep_frequency", "arv"})
    void fedTheSameIntervalsALiveSeriesEqualsTheOneMadeAfterwards(String name) {
        TimeSeries offline = Indices.named(name)
                .compute(Observation.of(Recording.of(beats()), PLAN))
                .series()
                .orElseThrow();
        for (int now = 195; now < 490; now += 7) {
            LiveMonitor.Point point = live(name, beats(), now);
            int place = Beats.firstAtOrAfter(offline.times(), point.time() - 1e-6);
            assertThat(offline.times()[place])
                    .isCloseTo(point.time(), within(1e-6))
                    .isGreaterThan(now - 9.0);
            assertThat(point.value())
                    .isCloseTo(offline.values()[place], withinPercentage(name.equals("arv") ? 0.1 : 1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.2, 0.3, 0.4})
    void fedTheSameBreathingLiveLirrEqualsTheOneMadeAfterwards(double intoABin) {
        Random random = new Random(1);
        Signal breathing = SyntheticSignals.signal(
                200, 100, time -> Math.cos(2 * Math.PI * time / 4) + 0.02 * random.nextGaussian());
        TimeSeries offline = Indices.named("lirr_12s")
                .compute(Observation.of(Recording.of(Channel.RESPIRATION, breathing), PLAN))
                .series()
                .orElseThrow();
        for (int second = 80; second < 190; second += 3) {
            double now = second + intoABin;
            Recording recent = Recording.of(
                    Channel.RESPIRATION, breathing.within(new TimeSpan(second - LiveMonitor.HISTORY_SECONDS, now)));
            LiveMonitor.Point point = LiveMonitor.named("lirr_12s")
                    .latest(LiveMonitor.observe(new RunContext(PLAN, List.of()), recent, Beats.NONE, 0))
                    .orElseThrow();
            int place = Beats.firstAtOrAfter(offline.times(), point.time() - 1e-6);
            assertThat(offline.times()[place])
                    .isCloseTo(point.time(), within(1e-6))
                    .isGreaterThan(now - 1.5);
            assertThat(point.value()).isCloseTo(offline.values()[place], within(0.01));
        }
    }

    @Test
    void oneMisplacedBeatNeverLiftsLiveArvToItsWarning() {
        double[] times = beats().times();
        times[300] += 0.25;
        for (int now = (int) times[300] - 2; now < times[300] + 25; now++) {
            assertThat(live("arv", Beats.of(times), now).value())
                    .isCloseTo(live("arv", beats(), now).value(), within(0.01));
        }
    }
}
