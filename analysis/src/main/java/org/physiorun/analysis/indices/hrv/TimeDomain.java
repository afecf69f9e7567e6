package org.physiorun.analysis.indices.hrv;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Detrending;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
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

    private static final Index.Family SMOOTHED = new Index.Family(ONE.channels(), "5 intervals", Citations.KUBIOS);
    private static final String BY_MEANS =
            "A mean of {hr_beats} intervals is run over them forwards and then backwards; 60,000 over the ";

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
                            "The root mean square of the differences between successive intervals{rmssd_centred?, less their mean|}."
                                    + Detrending.METHOD,
                            TimeDomain::rmssd)
                    .validIf(ValidityConditions.lasting(1)),
            TWO.index(
                            "pnn50",
                            "pNN50",
                            "%",
                            "How often the time between beats changes by much.",
                            "The share of successive differences that are over 50 ms." + Detrending.METHOD,
                            observation -> shareOver(observation, 50))
                    .validIf(ValidityConditions.lasting(2)),
            TWO.index(
                            "pnn",
                            "pNNx",
                            "%",
                            "How often the time between beats changes by more than a chosen amount.",
                            "The share of successive differences that are over {pnn_threshold} ms." + Detrending.METHOD,
                            observation -> shareOver(observation, observation.setting(IndexSetting.PNN_THRESHOLD)))
                    .validIf(ValidityConditions.lasting(2)),
            SMOOTHED.index(
                    "min_hr",
                    "lowest heart rate",
                    "bpm",
                    "The slowest that the heart went, over a few beats.",
                    BY_MEANS + "longest.",
                    observation ->
                            IndexResult.Value.of(60_000 / smoothed(observation).getMax())),
            SMOOTHED.index(
                    "max_hr",
                    "highest heart rate",
                    "bpm",
                    "The fastest that the heart went, over a few beats.",
                    BY_MEANS + "shortest.",
                    observation ->
                            IndexResult.Value.of(60_000 / smoothed(observation).getMin())),
            ONE.needing("20 intervals")
                    .index(
                            "triangular_index",
                            "triangular index",
                            "ratio",
                            "How widely the intervals are spread. A few wrong beats hardly move it.",
                            "The range of the intervals is cut into equal bins of about 1/128 s. Their number, over that in the fullest bin."
                                    + Detrending.METHOD,
                            TimeDomain::triangular)
                    .validIf(ValidityConditions.lasting(5)),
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

    private static IndexResult.Value rmssd(Observation observation) {
        double[] differences =
                observation.detrended(observation.requireInARow(2)).differencesMs();
        return IndexResult.Value.of(Numbers.rms(
                observation.setting(IndexSetting.RMSSD_CENTRED) > 0 ? Numbers.centred(differences) : differences));
    }

    private static IndexResult.Value shareOver(Observation observation, double thresholdMs) {
        return IndexResult.Value.of(Arrays.stream(
                        observation.detrended(observation.requireInARow(2)).differencesMs())
                .map(ms -> Math.abs(ms) > thresholdMs ? 100 : 0)
                .average()
                .orElseThrow());
    }

    /** Two means in a row are one with triangular weights. Each end is extended by turning the intervals about it. */
    private static DoubleSummaryStatistics smoothed(Observation observation) {
        int beats = (int) observation.setting(IndexSetting.HR_BEATS);
        return observation.requireInARow(beats).stretches().stream()
                .map(RrIntervals.Stretch::ms)
                .filter(ms -> ms.length >= beats)
                .flatMapToDouble(ms -> {
                    int last = ms.length - 1;
                    IntToDoubleFunction at =
                            i -> i < 0 ? 2 * ms[0] - ms[-i] : i > last ? 2 * ms[last] - ms[2 * last - i] : ms[i];
                    return IntStream.rangeClosed(0, last)
                            .mapToDouble(i -> IntStream.range(1 - beats, beats)
                                            .mapToDouble(k -> (beats - Math.abs(k)) * at.applyAsDouble(i + k))
                                            .sum()
                                    / (beats * beats));
                })
                .summaryStatistics();
    }

    private static IndexResult.Value triangular(Observation observation) {
        double[] ms = observation.detrended(observation.requireIntervals(20)).ms();
        DoubleSummaryStatistics range = Arrays.stream(ms).summaryStatistics();
        double width = range.getMax() - range.getMin();
        int[] counts = new int[(int) Math.max(1, Math.round(width * 128 / 1000))];
        Arrays.stream(ms)
                .forEach(interval -> counts[
                        Math.min(counts.length - 1, (int) ((interval - range.getMin()) * counts.length / width))]++);
        return IndexResult.Value.of(
                (double) ms.length / Arrays.stream(counts).max().orElseThrow());
    }
}
