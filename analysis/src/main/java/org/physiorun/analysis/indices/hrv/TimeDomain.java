package org.physiorun.analysis.indices.hrv;

import java.util.Arrays;
import java.util.List;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Detrending;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** The heart's indices that need only the intervals, in order. */
public final class TimeDomain {
    private static final Index.Family ONE = new Index.Family(List.of(Channel.ECG), "1 interval", Citations.TASK_FORCE);
    private static final Index.Family TWO = ONE.needing("2 intervals");
    private static final Index.Family PLOT =
            new Index.Family(ONE.channels(), "3 intervals", Citations.POINCARE, ValidityConditions.lasting(1));

    public static final List<Index> ALL = List.of(
            ONE.index(
                    "mean_hr",
                    "mean heart rate",
                    "bpm",
                    "How fast the heart beats, in bpm.",
                    "60,000 divided by the mean interval in ms.",
                    observation -> IndexResult.Value.of(60_000
                            / Numbers.mean(observation.requireAllIntervals().ms()))),
            ONE.index(
                    "mean_rr",
                    "mean interval",
                    "ms",
                    "The usual time from one beat to the next.",
                    "The mean of the intervals.",
                    observation -> IndexResult.Value.meanOf(observation
                            .requireAllIntervals()
                            .series(stretch -> new TimeSeries(stretch.stamps(), stretch.ms())))),
            TWO.index(
                            "sdnn",
                            "SDNN",
                            "ms",
                            "How much the time between beats varies, slowly and quickly together. It grows with the length of the block.",
                            "The sample standard deviation of the intervals." + Detrending.METHOD,
                            observation -> IndexResult.Value.of(Numbers.sd(observation
                                    .detrended(observation.requireIntervals(2))
                                    .ms())))
                    .validIf(ValidityConditions.lasting(5)),
            TWO.index(
                            "rmssd",
                            "RMSSD",
                            "ms",
                            "How much the time between beats changes from one beat to the next. It mostly follows the vagus nerve.",
                            "The root mean square of the differences between successive intervals." + Detrending.METHOD,
                            observation -> IndexResult.Value.of(Numbers.rms(observation
                                    .detrended(observation.requireInARow(2))
                                    .differencesMs())))
                    .validIf(ValidityConditions.lasting(1)),
            TWO.index(
                            "pnn50",
                            "pNN50",
                            "%",
                            "How often the time between beats changes by much.",
                            "The share of successive differences that are over 50 ms." + Detrending.METHOD,
                            observation -> IndexResult.Value.of(Arrays.stream(observation
                                            .detrended(observation.requireInARow(2))
                                            .differencesMs())
                                    .map(ms -> Math.abs(ms) > 50 ? 100 : 0)
                                    .average()
                                    .orElseThrow()))
                    .validIf(ValidityConditions.lasting(2)),
            new Index.Family(ONE.channels(), TWO.needs(), Citations.NEP)
                    .index(
                            "cvrr",
                            "CVRR",
                            "%",
                            "How much the time between beats varies, as a share of itself.",
                            "100 SD / mean of the intervals." + Detrending.METHOD,
                            observation -> IndexResult.Value.of(Numbers.cvPercent(observation
                                    .detrended(observation.requireIntervals(2))
                                    .ms()))),
            PLOT.index(
                    "sd1",
                    "SD1",
                    "ms",
                    "The width of the cloud when each interval is plotted against the next: the quick variation.",
                    "The SD of (next − this) / √2." + Detrending.METHOD,
                    observation -> poincare(observation, -1)),
            PLOT.index(
                    "sd2",
                    "SD2",
                    "ms",
                    "The length of that cloud: the slower variation.",
                    "The SD of (next + this) / √2." + Detrending.METHOD,
                    observation -> poincare(observation, 1)));

    private TimeDomain() {}

    private static IndexResult.Value poincare(Observation observation, int sign) {
        return IndexResult.Value.of(Numbers.sd(SlidingWindows.of(
                        observation.detrended(observation.requireInARow(3)),
                        2,
                        pair -> (pair.ms()[1] + sign * pair.ms()[0]) / Math.sqrt(2))
                .present()));
    }
}
