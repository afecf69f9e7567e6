package org.physiorun.analysis.detect;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.Filter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;

/**
 * Finds the R peaks of an ECG, whatever its polarity, unit and offset.
 *
 * <p>The outline is that of Pan and Tompkins, "A real-time QRS detection algorithm": band-pass, envelope, adaptive
 * threshold, T-wave test, search back. It departs from them in three ways. Filters run both ways, so that no delay
 * has to be guessed. Thresholds are medians around each moment, so that one artefact does not blind what follows. And
 * where the peaks do not stand out, there are no beats at all.
 */
public final class RPeaks {
    public static final double LEAST_RATE_HZ = 50;
    private static final double WORKING_RATE_HZ = 250;
    private static final double LEAST_SECONDS = 1.5;
    private static final double FLAT_SECONDS = 1.5;

    private RPeaks() {}

    public static Beats in(Signal ecg) {
        if (ecg.rateHz() < LEAST_RATE_HZ) {
            return Beats.NONE;
        }
        return new Beats(ecg.without(ecg.flats(FLAT_SECONDS)).stretches().stream()
                .filter(stretch -> stretch.seconds() >= LEAST_SECONDS)
                .flatMap(stretch -> inStretch(Resampling.downTo(stretch, WORKING_RATE_HZ)).stretches().stream())
                .toList());
    }

    private static Beats inStretch(Signal ecg) {
        Envelope envelope = Envelope.of(ecg.with(band(ecg, 7, 25)));
        int[] complexes = new QrsPicker(envelope).pick();
        return Beats.of(summits(ecg.with(band(ecg, 2, 35)), complexes)).without(envelope.indistinct());
    }

    private static double[] band(Signal ecg, double lowHz, double highHz) {
        double rate = ecg.rateHz();
        Filter filter = Filter.highPass(2, lowHz, rate).then(Filter.lowPass(4, Math.min(highHz, 0.35 * rate), rate));
        for (double mainsHz : new double[] {50, 60}) {
            if (mainsHz < 0.49 * rate) {
                filter = filter.then(Filter.notch(mainsHz, 4, rate));
            }
        }
        return filter.zeroPhase(ecg.samples(), (int) rate);
    }

    /**
     * The time of each complex's summit, finer than a sample. All are taken on the side on which most are taller, as
     * hopping between R and S would add to the variability; only a complex of quite another shape takes its own side.
     */
    private static double[] summits(Signal ecg, int[] complexes) {
        double[] x = ecg.samples();
        int reach = (int) Math.round(0.07 * ecg.rateHz());
        int[] highs =
                Arrays.stream(complexes).map(at -> extreme(x, at, reach, 1)).toArray();
        int[] lows =
                Arrays.stream(complexes).map(at -> extreme(x, at, reach, -1)).toArray();
        long upright = IntStream.range(0, highs.length)
                .filter(i -> x[highs[i]] >= -0.8 * x[lows[i]])
                .count();
        int[] usual = 2 * upright >= highs.length ? highs : lows;
        int[] other = 2 * upright >= highs.length ? lows : highs;
        return IntStream.range(0, complexes.length)
                .map(i -> Math.abs(x[other[i]]) > 2.5 * Math.abs(x[usual[i]]) ? other[i] : usual[i])
                .filter(at -> at > 0 && at < x.length - 1)
                .mapToDouble(at -> ecg.time(at + Numbers.vertex(x[at - 1], x[at], x[at + 1])))
                .toArray();
    }

    private static int extreme(double[] x, int around, int reach, int sign) {
        int best = around;
        for (int i = Math.max(0, around - reach); i <= Math.min(x.length - 1, around + reach); i++) {
            best = sign * x[i] > sign * x[best] ? i : best;
        }
        return best;
    }
}
