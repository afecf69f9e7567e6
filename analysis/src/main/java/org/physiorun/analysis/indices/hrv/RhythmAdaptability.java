package org.physiorun.analysis.indices.hrv;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.detection.quality.SignalFlaw;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.indices.core.ValidityCondition;
import org.physiorun.analysis.indices.core.ValidityConditions;
import org.physiorun.analysis.signal.CosineFit;
import org.physiorun.protocols.model.signals.Channel;

/** How well one cosine fits each half minute. */
public final class RhythmAdaptability {
    public static final double EPOCH_SECONDS = 30;

    private static final String UNIT = "log10(1/p)";

    public static final Index HEART = new Index.Family(List.of(Channel.ECG), "30 s", Citations.SLEEP)
            .index(
                    "heart_ra",
                    "rhythm adaptability of the heart",
                    UNIT,
                    "How closely the heart rate follows one steady wave of breathing. It is highest in deep sleep.",
                    "As breath_ra, on the instantaneous heart rate at the beats' own times, in whole epochs of 30 s, at periods from 2 to 6.6 s.",
                    observation -> IndexResult.Value.meanOf(
                            observation.requireSeconds(EPOCH_SECONDS).series(RhythmAdaptability::ofHeart)))
            .validIf(ValidityCondition.noted(
                    "there are no frequent ectopic beats, and no fibrillation",
                    observation -> ValidityCondition.when(
                            observation
                                    .usability()
                                    .assessment(Channel.ECG)
                                    .find(SignalFlaw.Kind.ECTOPIC)
                                    .or(() -> observation
                                            .usability()
                                            .assessment(Channel.ECG)
                                            .find(SignalFlaw.Kind.IRREGULAR))
                                    .isPresent(),
                            () -> "it does not hold with frequent ectopic beats or fibrillation")))
            .reaching(Index.Reach.WINDOW);

    public static final Index BREATH = new Index.Family(
                    List.of(Channel.RESPIRATION),
                    "30 s",
                    Citations.SLEEP,
                    ValidityConditions.BREATH_FOUND,
                    ValidityConditions.NO_PAUSE_IN_BREATHING)
            .index(
                    "breath_ra",
                    "rhythm adaptability of breathing",
                    UNIT,
                    "How closely the breathing follows one steady wave. Higher is more regular.",
                    "Respiration is averaged in bins of 0.3 s and cut into epochs of 30 s. A cosine is fitted to each by least squares, at periods from 2 to 10 s in steps of"
                            + " 0.1 s. RA is log10(1/p) of the best fit, and the value is the mean over epochs.",
                    observation -> IndexResult.Value.meanOf(SlidingWindows.of(
                            observation.requireCurves(0.3, 100),
                            100,
                            100,
                            epoch -> ra(TimeSeries.of(epoch).times(), epoch.samples(), 100))));

    private RhythmAdaptability() {}

    private static TimeSeries ofHeart(RrIntervals.Stretch stretch) {
        double[] stamps = stretch.stamps();
        double[] bpm = stretch.bpm();
        double[] ends = IntStream.rangeClosed(1, (int) (stretch.seconds() / EPOCH_SECONDS + 1e-9))
                .mapToDouble(epoch -> stretch.times()[0] + epoch * EPOCH_SECONDS)
                .toArray();
        return new TimeSeries(
                ends,
                Arrays.stream(ends)
                        .map(end -> {
                            int from = Beats.firstAtOrAfter(stamps, end - EPOCH_SECONDS - 1e-9);
                            int to = Beats.firstAtOrAfter(stamps, end - 1e-9);
                            return ra(Arrays.copyOfRange(stamps, from, to), Arrays.copyOfRange(bpm, from, to), 66);
                        })
                        .toArray());
    }

    private static double ra(double[] times, double[] values, int longestTenths) {
        double[] periods = IntStream.rangeClosed(20, longestTenths)
                .mapToDouble(tenths -> tenths / 10.0)
                .toArray();
        return CosineFit.best(times, values, periods)
                .map(CosineFit::log10InverseP)
                .orElse(Double.NaN);
    }
}
