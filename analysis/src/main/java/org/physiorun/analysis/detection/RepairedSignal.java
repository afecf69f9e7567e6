package org.physiorun.analysis.detection;

import java.util.Arrays;
import java.util.List;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.model.signals.Channel;

/**
 * A signal as it is analysed: unwrapped, without stray samples, and with its short dropouts bridged. The raw one is
 * never changed. Each repair is kept by its time, so that a block can say how many it had.
 */
public record RepairedSignal(Signal signal, double[] wraps, double[] spikes, double[] dropouts) {
    /** No QRS complex, upstroke or breath can hide in a dropout this short. */
    private static final double HEART_DROPOUT_SECONDS = 0.0255;

    private static final double BREATH_DROPOUT_SECONDS = 0.505;

    public static RepairedSignal of(Channel channel, Signal raw) {
        boolean smooth = channel == Channel.RESPIRATION || channel == Channel.PULSE || channel == Channel.PRESSURE;
        DoubleList wraps = new DoubleList();
        DoubleList spikes = new DoubleList();
        DoubleList dropouts = new DoubleList();
        // A muscle's or the brain's signal has true spikes.
        Signal signal =
                smooth || channel == Channel.ECG ? StraySamples.removed(channel, unwrapped(raw, wraps), spikes) : raw;
        double longest = channel == Channel.RESPIRATION
                ? BREATH_DROPOUT_SECONDS
                : Math.max(HEART_DROPOUT_SECONDS, smooth ? Math.min(0.051, 1.01 / raw.rateHz()) : 0);
        return new RepairedSignal(
                bridged(signal, raw, longest, dropouts), wraps.take(), spikes.take(), dropouts.take());
    }

    /** A value that passes one end of its integer range comes back in at the other. */
    private static Signal unwrapped(Signal raw, DoubleList wraps) {
        double[] x = raw.samples();
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double longest = 0;
        for (int i = 0; i < x.length; i++) {
            least = x[i] < least ? x[i] : least;
            most = x[i] > most ? x[i] : most;
            double step = i == 0 ? 0 : Math.abs(x[i] - x[i - 1]);
            longest = step > longest ? step : longest;
        }
        double range = most - least;
        if (!(longest > 0.7 * range)) {
            return raw;
        }
        double power = Math.pow(2, Math.ceil(Math.log(range + 1) / Math.log(2) - 1e-9));
        boolean counts = Arrays.stream(x).allMatch(value -> Double.isNaN(value) || value == Math.rint(value))
                && range > 0.9 * power
                && power >= 256;
        // A stray code or a limit is one value, but a wave that wraps takes many at both ends of the range.
        if ((!counts && longest < 0.95 * range) || !isSpread(x, least, range) || !isSpread(x, most, range)) {
            return raw;
        }
        double modulus = counts ? power : range;
        double[] whole = x.clone();
        DoubleList found = new DoubleList();
        int turns = 0;
        int unclear = 0;
        double last = Double.NaN;
        for (int i = 0; i < x.length; i++) {
            double step = Math.abs(x[i] - last);
            unclear += step > 0.4 * modulus && step < 0.6 * modulus ? 1 : 0;
            if (step > modulus / 2) {
                turns += x[i] < last ? 1 : -1;
                found.add(raw.time(i));
            }
            if (Math.abs(turns) > 4) {
                return raw;
            }
            whole[i] += turns * modulus;
            last = Double.isNaN(x[i]) ? last : x[i];
        }
        double[] times = found.take();
        Signal unwrapped = raw.with(whole);
        // Hum near half the sampling rate leaps across the range at most samples.
        if (times.length > x.length / 8
                || unclear > times.length / 4
                || Arrays.stream(times)
                                        .limit(20)
                                        .filter(time -> !continues(unwrapped, time))
                                        .count()
                                * 2
                        > Math.min(20, times.length)) {
            return raw;
        }
        Arrays.stream(times).forEach(wraps::add);
        return unwrapped;
    }

    /** A wave that wraps swings about as much after it as before. A sensor that has come off is nearly still. */
    private static boolean continues(Signal unwrapped, double time) {
        double before = Numbers.range(
                unwrapped.within(new TimeSpan(time - 2, time - 1e-6)).samples());
        double after = Numbers.range(
                unwrapped.within(new TimeSpan(time - 1e-6, time + 2)).samples());
        return !(before > 15 * after || after > 15 * before);
    }

    private static boolean isSpread(double[] x, double end, double range) {
        return Arrays.stream(x)
                        .filter(value -> Math.abs(value - end) < 0.15 * range)
                        .distinct()
                        .limit(6)
                        .count()
                == 6;
    }

    /** Each short gap is filled by a cubic that leaves and arrives with the slopes beside it. */
    private static Signal bridged(Signal signal, Signal raw, double longestSeconds, DoubleList dropouts) {
        List<TimeSpan> gaps = signal.gaps();
        double[] x = gaps.isEmpty() ? signal.samples() : signal.samples().clone();
        for (TimeSpan gap : gaps) {
            int before = signal.sampleAt(gap.from()) - 1;
            int after = signal.sampleAt(gap.to());
            if (before >= 0 && after < x.length && gap.seconds() <= longestSeconds) {
                int length = after - before;
                int reach = Math.max(1, length / 3);
                double rise = x[after] - x[before];
                double leaving = before < reach ? Double.NaN : length * (x[before] - x[before - reach]) / reach - rise;
                double arriving =
                        after + reach >= x.length ? Double.NaN : length * (x[after + reach] - x[after]) / reach - rise;
                for (int i = 1; i < length; i++) {
                    x[before + i] = Resampling.cubic(x[before], rise, leaving, arriving, (double) i / length);
                }
                if (Double.isNaN(raw.samples()[before + 1])) {
                    dropouts.add(gap.from());
                }
            }
        }
        return signal.with(x);
    }
}
