package org.physiorun.analysis.index;

import java.util.stream.IntStream;
import org.physiorun.analysis.data.Series;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.CosineFit;
import org.physiorun.protocols.model.Channel;

/** How well one cosine fits each half minute. */
final class RhythmAdaptability {
    private static final double STEP_SECONDS = 0.3;
    private static final int EPOCH_SAMPLES = 100;
    private static final double[] BREATH_PERIODS =
            IntStream.rangeClosed(20, 100).mapToDouble(tenths -> tenths / 10.0).toArray();

    static final Index BREATH = new Index(
            "breath_ra",
            "rhythm adaptability of breathing",
            "log10(1/p)",
            Channel.RESPIRATION,
            "How closely the breathing follows one steady wave. Higher is more regular.",
            "Respiration is averaged in bins of 0.3 s and cut into epochs of 30 s. A cosine is fitted to each by least"
                    + " squares, at periods from 2 to 10 s in steps of 0.1 s. RA is log10(1/p) of the best fit, and the"
                    + " value is the mean over epochs.",
            Sources.SLEEP,
            RhythmAdaptability::ofBreathing);

    private RhythmAdaptability() {}

    private static Result.Value ofBreathing(Observation observation) {
        Series series = Series.join(observation.requireCurves(STEP_SECONDS, EPOCH_SAMPLES).stream()
                .map(RhythmAdaptability::byEpoch)
                .toList());
        if (series.present().length == 0) {
            throw new NoValue("the respiration is flat");
        }
        return Result.Value.meanOf(series);
    }

    private static Series byEpoch(Signal curve) {
        double[] times = new double[curve.length() / EPOCH_SAMPLES];
        double[] values = new double[times.length];
        for (int e = 0; e < times.length; e++) {
            Series epoch = Series.of(curve.slice(e * EPOCH_SAMPLES, (e + 1) * EPOCH_SAMPLES));
            times[e] = epoch.times()[EPOCH_SAMPLES - 1];
            values[e] = CosineFit.best(epoch.times(), epoch.values(), BREATH_PERIODS)
                    .map(CosineFit::log10InverseP)
                    .orElse(Double.NaN);
        }
        return new Series(times, values);
    }
}
