package org.physiorun.analysis.detection;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/** Finds samples that are no part of the signal: a glitch, a zero for a lost value, or a trigger code. Each leaps away and straight back. */
final class StraySamples {
    private static final int LONGEST_GLITCH = 3;
    private static final double LONGEST_CODE_SECONDS = 2;

    private StraySamples() {}

    /** The signal with a gap for each, whose time is added to {@code times}. */
    static Signal removed(Channel channel, Signal signal, DoubleList times) {
        double rate = signal.rateHz();
        boolean breathing = channel == Channel.RESPIRATION;
        List<Signal> excerpts = signal.excerpts(breathing ? 10 : 2, 20);
        if (excerpts.isEmpty() || rate < (breathing ? 4 : channel == Channel.ECG ? 90 : 20)) {
            return signal;
        }
        double swing =
                median(excerpts, piece -> Numbers.range(medians(piece.samples(), channel == Channel.ECG ? 1 : 2)));
        List<double[]> steps = excerpts.stream()
                .map(piece -> Numbers.sizes(Numbers.differences(piece.samples())))
                .toList();
        double noise = median(steps, Numbers::median);
        double level = median(
                steps, own -> Arrays.stream(own).filter(step -> step > 0).min().orElse(0));
        // Under 200 Hz an R peak is a sample or two wide, so only what dwarfs it can be told from it.
        boolean narrow = channel == Channel.ECG && rate < 190;
        double least =
                Math.max((narrow ? 2.5 : channel == Channel.ECG ? 0.5 : 0.25) * swing, Math.max(10 * noise, 3 * level));
        double[] x = signal.samples();
        double[] kept = x;
        for (int i = 1; i < x.length - 1 && swing > 0; i++) {
            double leap = x[i] - x[i - 1];
            if (Math.abs(leap) > least) {
                int last = i;
                while (last < x.length - 2
                        && (x[last + 1] == x[i]
                                ? last - i < LONGEST_CODE_SECONDS * rate
                                : last - i < LONGEST_GLITCH - 1
                                        && Math.abs(x[last + 1] - x[i]) < 0.25 * Math.abs(leap))) {
                    last++;
                }
                double size = Math.min(Math.abs(leap), -Math.signum(leap) * (x[last + 1] - x[last]));
                double beside = Math.max(
                        i < 2 ? 0 : Math.abs(x[i - 1] - kept[i - 2]),
                        last + 2 < x.length ? Math.abs(x[last + 2] - x[last + 1]) : 0);
                if (size > least
                        && (size > 3 * swing
                                || (!(size < 4 * beside) && (last - i < LONGEST_GLITCH || size > 1.2 * swing)))) {
                    kept = kept == x ? x.clone() : kept;
                    Arrays.fill(kept, i, last + 1, Double.NaN);
                    times.add(signal.time(i));
                    i = last + 1;
                }
            }
        }
        return signal.with(kept);
    }

    private static <T> double median(List<T> excerpts, ToDoubleFunction<T> measure) {
        return Numbers.median(excerpts.stream().mapToDouble(measure).toArray());
    }

    private static double[] medians(double[] x, int reach) {
        double[] medians = new double[x.length];
        double[] around = new double[2 * reach + 1];
        for (int i = 0; i < x.length; i++) {
            if (i < reach || i + reach >= x.length) {
                medians[i] = Numbers.median(x, i - reach, i + reach + 1);
            } else {
                System.arraycopy(x, i - reach, around, 0, around.length);
                medians[i] = Numbers.select(around, reach);
            }
        }
        return medians;
    }
}
