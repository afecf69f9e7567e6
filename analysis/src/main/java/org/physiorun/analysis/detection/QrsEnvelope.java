package org.physiorun.analysis.detection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.Numbers;

/**
 * The strength of an ECG in the QRS band, with what is usual around each moment.
 *
 * @param tops the greatest strength in each window
 * @param floors the strength between the beats in each window
 * @param levels the usual strength of a beat around each window
 * @param usualFloors the median of each window's floor and its neighbours'
 */
record QrsEnvelope(
        Signal band,
        double[] strength,
        int window,
        double[] tops,
        double[] floors,
        double[] levels,
        double[] usualFloors) {
    private static final double SMOOTHING_SECONDS = 0.1;
    /** Long enough to hold a beat at 30 bpm. */
    private static final double WINDOW_SECONDS = 2;

    private static final int NEIGHBOURS = 4;
    /** In noise alone, the tops stand about 2.6 times as high as the floors. */
    private static final double LEAST_CONTRAST = 3.4;

    static QrsEnvelope of(Signal band) {
        double[] strength = movingRms(band.samples(), (int) Math.round(SMOOTHING_SECONDS * band.rateHz() / 2));
        int window = (int) Math.round(WINDOW_SECONDS * band.rateHz());
        int count = Math.max(1, strength.length / window);
        double[] tops = new double[count];
        double[] floors = new double[count];
        double[] part = new double[0];
        for (int w = 0; w < count; w++) {
            int length = w == count - 1 ? strength.length - w * window : window;
            part = part.length == length ? part : new double[length];
            System.arraycopy(strength, w * window, part, 0, length);
            double top = 0;
            for (double value : part) {
                top = value > top ? value : top;
            }
            tops[w] = top;
            floors[w] = Numbers.select(part, length / 4);
        }
        return new QrsEnvelope(
                band,
                strength,
                window,
                tops,
                floors,
                IntStream.range(0, count).mapToDouble(w -> level(tops, w)).toArray(),
                IntStream.range(0, count)
                        .mapToDouble(w -> Numbers.median(floors, w - 1, w + 2))
                        .toArray());
    }

    double level(int sample) {
        return levels[windowOf(sample)];
    }

    /** Of the time before and the time after, the weaker counts: gain can change. */
    private static double level(double[] tops, int w) {
        int side = NEIGHBOURS + 1;
        int before = Math.max(0, w - NEIGHBOURS);
        int after = Math.min(w, tops.length - side);
        return Math.min(Numbers.median(tops, before, before + side), Numbers.median(tops, after, after + side));
    }

    double floor(int sample) {
        return usualFloors[windowOf(sample)];
    }

    /** Where nothing stands out as a heartbeat would. */
    List<TimeSpan> indistinct() {
        double[] contrast = new double[tops.length];
        Arrays.setAll(contrast, w -> tops[w] / Math.max(floors[w], Double.MIN_NORMAL));
        if (Numbers.quantile(contrast, 0.9) < 1.25 * LEAST_CONTRAST && Numbers.median(contrast) < LEAST_CONTRAST) {
            return List.of(band.span());
        }
        return IntStream.range(0, tops.length)
                .filter(w ->
                        Numbers.median(contrast, w - NEIGHBOURS, w + NEIGHBOURS + 1) < LEAST_CONTRAST || isDrowned(w))
                .mapToObj(w -> new TimeSpan(
                        band.time((double) w * window),
                        band.time(w == tops.length - 1 ? strength.length : (w + 1.0) * window)))
                .toList();
    }

    /** A short burst, in which what lies between the beats is about as strong as the beats around it. */
    private boolean isDrowned(int w) {
        double usualTop = Numbers.median(tops, w - 3 * NEIGHBOURS, w + 3 * NEIGHBOURS + 1);
        return floors[w] > 0.45 * usualTop && tops[w] < 1.5 * LEAST_CONTRAST * floors[w];
    }

    private int windowOf(int sample) {
        return Math.min(sample / window, tops.length - 1);
    }

    private static double[] movingRms(double[] x, int half) {
        double[] rms = new double[x.length];
        double share = 1.0 / (2 * half + 1);
        double sum = 0;
        for (int i = -half; i < x.length; i++) {
            double entering = i + half < x.length ? x[i + half] : 0;
            double leaving = i > half ? x[i - half - 1] : 0;
            sum += entering * entering - leaving * leaving;
            if (i >= 0 && sum > 0) {
                rms[i] = Math.sqrt(sum * share);
            }
        }
        return rms;
    }
}
