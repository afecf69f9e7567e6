package org.physiorun.analysis.indices.hrv;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.IndexSetting;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** The indices that count the peaks and troughs of the intervals. */
public final class RrExtrema {
    private static final Index.Family WINDOWED =
            new Index.Family(List.of(Channel.ECG), "18 intervals", Citations.NEP, ValidityConditions.FINE_BEAT_TIMES);
    private static final ValidityCondition[] OF_BREATHING = {
        ValidityConditions.NO_BREATH_HOLD, ValidityConditions.NO_PAUSE_IN_BREATHING
    };
    private static final String RATE = "The breathing rate, estimated from the heart alone.";

    public static final List<Index> ALL = List.of(
            WINDOWED.needing("3 intervals")
                    .index(
                            "nep",
                            "NEP",
                            "ratio",
                            "How often the heart rate turns round. It falls when slow rhythms take over, as on standing.",
                            "The intervals that are a peak or a trough, over the number of intervals less 2.",
                            observation -> IndexResult.Value.of(
                                    Numbers.mean(SlidingWindows.of(observation.requireInARow(3), 3, RrExtrema::nep)
                                            .present()))),
            WINDOWED.index(
                            "nep_frequency",
                            "breathing frequency from NEP",
                            "Hz",
                            RATE,
                            "For each window of {nep_window} intervals, NEP × (heart rate − 2) / 120; the mean. It lags by about 11 s, and the paper's \"− 2\" makes it about 3 % low.",
                            observation -> frequency(observation, 2))
                    .validIf(OF_BREATHING),
            WINDOWED.index(
                            "nep_frequency_unbiased",
                            "breathing frequency from NEP, unbiased",
                            "Hz",
                            RATE,
                            "As nep_frequency, without the \"− 2\".",
                            observation -> frequency(observation, 0))
                    .validIf(OF_BREATHING),
            WINDOWED.needing("19 intervals")
                    .index(
                            "nep_frequency_cv",
                            "variation of the NEP frequency",
                            "%",
                            "How unsteady that estimate of the breathing rate is.",
                            "100 SD / mean of the series of nep_frequency.",
                            observation -> IndexResult.Value.of(Numbers.cvPercent(frequency(observation, 2)
                                    .series()
                                    .orElseThrow()
                                    .present())))
                    .validIf(OF_BREATHING)
                    .reaching(Index.Reach.POOLED),
            WINDOWED.index(
                            "rsap",
                            "RSAP",
                            "ms²",
                            "How strongly the heart follows the breathing. It falls in a breath-hold.",
                            "For each window of {nep_window} intervals, the sum of (difference / 2)² over neighbouring extremes that are half a breath of 0.15 to 0.4 Hz apart; the mean.",
                            observation -> windowed(observation, RrExtrema::rsap))
                    .validIf(ValidityConditions.BREATHING_IN_SEARCHED_BAND));

    private RrExtrema() {}

    private static int[] extremes(RrIntervals.Stretch stretch) {
        double[] differences = stretch.differencesMs();
        return IntStream.range(1, differences.length)
                .filter(i -> differences[i - 1] * differences[i] < 0)
                .toArray();
    }

    static double nep(RrIntervals.Stretch stretch) {
        return extremes(stretch).length / (stretch.count() - 2.0);
    }

    private static IndexResult.Value windowed(Observation observation, ToDoubleFunction<RrIntervals.Stretch> measure) {
        int length = (int) observation.setting(IndexSetting.NEP_WINDOW);
        return IndexResult.Value.meanOf(SlidingWindows.of(observation.requireInARow(length), length, measure));
    }

    public static IndexResult.Value frequency(Observation observation, double bias) {
        return windowed(observation, window -> nep(window) * (60_000 / Numbers.mean(window.ms()) - bias) / 120);
    }

    private static double rsap(RrIntervals.Stretch window) {
        int[] at = extremes(window);
        double sum = 0;
        for (int i = 1; i < at.length; i++) {
            double period = Math.rint(2e6 * (window.times()[at[i] + 1] - window.times()[at[i - 1] + 1])) / 1e6;
            sum += period >= 1 / 0.4 && period <= 1 / 0.15
                    ? Math.pow((window.ms()[at[i]] - window.ms()[at[i - 1]]) / 2, 2)
                    : 0;
        }
        return sum;
    }
}
