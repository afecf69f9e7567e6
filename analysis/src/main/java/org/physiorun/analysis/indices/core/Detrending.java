package org.physiorun.analysis.indices.core;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.SmoothnessPriors;
import org.physiorun.analysis.signal.Spline;

/** Takes the slow trend out of RR intervals. It works on their spline, so that λ means one cut-off at any heart rate. */
public final class Detrending {
    /** Ends the method of each index that follows the setting. */
    public static final String METHOD =
            "{detrend_lambda? The intervals are first detrended by smoothness priors (λ = {detrend_lambda}) on their spline at 4 Hz.|}";

    static final double RATE_HZ = 4;
    private static final int FEWEST = 4;

    private Detrending() {}

    /** The not-a-knot spline from the first stamp to the last. */
    static Signal spline(RrIntervals.Stretch stretch) {
        double[] stamps = stretch.stamps();
        DoubleUnaryOperator curve = Spline.notAKnot(stamps, stretch.ms());
        return new Signal(
                "",
                RATE_HZ,
                stamps[0],
                IntStream.rangeClosed(0, (int) ((stamps[stamps.length - 1] - stamps[0]) * RATE_HZ + 1e-9))
                        .mapToDouble(k -> curve.applyAsDouble(stamps[0] + k / RATE_HZ))
                        .toArray());
    }

    static boolean canBeSplined(RrIntervals.Stretch stretch) {
        return stretch.count() >= FEWEST && (stretch.seconds() - stretch.ms()[0] / 1000) * RATE_HZ >= FEWEST;
    }

    /** Every stretch is laid around the mean of them all, or the steps between them would count as variability. */
    static RrIntervals of(RrIntervals intervals, double lambda) {
        double mean = Numbers.mean(intervals.ms());
        return new RrIntervals(intervals.stretches().stream()
                .map(stretch -> new RrIntervals.Stretch(
                        stretch.origin(),
                        stretch.times(),
                        Arrays.stream(deviations(stretch, lambda))
                                .map(ms -> ms + mean)
                                .toArray(),
                        stretch.fixes()))
                .toList());
    }

    private static double[] deviations(RrIntervals.Stretch stretch, double lambda) {
        if (!canBeSplined(stretch) || Numbers.isConstant(stretch.ms())) {
            return Numbers.centred(stretch.ms());
        }
        Signal spline = spline(stretch);
        return Arrays.stream(stretch.stamps())
                .map(Spline.notAKnot(
                        TimeSeries.of(spline).times(), SmoothnessPriors.detrended(spline.samples(), lambda)))
                .toArray();
    }
}
