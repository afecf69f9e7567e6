package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/**
 * The beats of a pulse wave. Each is found by its upstroke, and has two times: its peak, and the a-wave of its second
 * derivative, from which intervals are taken because reflections do not move it.
 *
 * @param peaks in step with the a-waves
 */
public record PulseDetector(BeatDetection aWaves, double[] peaks) {
    private static final double CLIPPED_SECONDS = 0.6;
    private static final double A_WAVE_SECONDS = 0.15;

    public static PulseDetector in(Signal pulse) {
        Map<Double, Double> peaks = new HashMap<>();
        BeatDetection aWaves =
                BeatDetection.of(Channel.PULSE, pulse, CLIPPED_SECONDS, stretch -> inStretch(stretch, peaks));
        return new PulseDetector(
                aWaves,
                Arrays.stream(aWaves.beats().times())
                        .map(time -> peaks.getOrDefault(time, time))
                        .toArray());
    }

    private static BeatDetection inStretch(Signal raw, Map<Double, Double> peaks) {
        double rate = raw.rateHz();
        double[] level = IirFilter.highPass(2, 0.4, rate).zeroPhase(raw.samples(), (int) (2 * rate));
        double[] x = IirFilter.lowPass(4, Math.min(9, 0.3 * rate), rate).zeroPhase(level, (int) rate);
        double[] slope = derivative(x);
        // A pulse rises faster than it falls.
        if (Numbers.quantile(slope, 0.97) < -0.87 * Numbers.quantile(slope, 0.03)) {
            Arrays.setAll(x, i -> -x[i]);
            Arrays.setAll(slope, i -> -slope[i]);
        }
        double[] bend = derivative(slope);
        QrsEnvelope envelope = QrsEnvelope.of(
                raw.with(Arrays.stream(slope).map(value -> Math.max(0, value)).toArray()));
        DoubleList times = new DoubleList();
        for (int upstroke : new QrsPicker(envelope, true).pick()) {
            int steepest = RPeakDetector.extreme(slope, upstroke, (int) (0.06 * rate), 1);
            int reach = (int) Math.round(A_WAVE_SECONDS * rate / 2);
            int a = RPeakDetector.extreme(bend, Math.max(0, steepest - reach), reach, 1);
            int peak = steepest;
            while (peak + 1 < x.length && x[peak + 1] > x[peak]) {
                peak++;
            }
            if (a > 0 && peak > a && peak < x.length - 1) {
                double time = raw.time(a + Numbers.vertex(bend[a - 1], bend[a], bend[a + 1]));
                times.add(time);
                peaks.put(time, raw.time(peak + Numbers.vertex(x[peak - 1], x[peak], x[peak + 1])));
            }
        }
        return BeatDetection.without(Channel.PULSE, Beats.of(times.take()), noisy(raw, level));
    }

    /** A pulse wave has nearly all its power under 5 Hz, and noise has not. */
    private static List<TimeSpan> noisy(Signal raw, double[] level) {
        double[] slow = IirFilter.lowPass(4, 5, raw.rateHz()).zeroPhase(level, (int) raw.rateHz());
        double chance = Math.min(0.5, 10 / raw.rateHz());
        int window = (int) (4 * raw.rateHz());
        int count = Math.max(1, level.length / window);
        List<TimeSpan> noisy = new ArrayList<>();
        for (int w = 0; w < count; w++) {
            int to = w == count - 1 ? level.length : (w + 1) * window;
            double share = Math.pow(
                    Numbers.rms(Arrays.copyOfRange(slow, w * window, to))
                            / Numbers.rms(Arrays.copyOfRange(level, w * window, to)),
                    2);
            if (!(share > chance + 0.25)) {
                noisy.add(new TimeSpan(raw.time((double) w * window), raw.time(to)));
            }
        }
        return noisy;
    }

    private static double[] derivative(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[Math.min(x.length - 1, i + 1)] - x[Math.max(0, i - 1)])
                .toArray();
    }
}
