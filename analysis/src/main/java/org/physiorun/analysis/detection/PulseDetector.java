package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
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
    private static final double LEAST_LIKENESS = 0.8;
    private static final int LIKENESS_PULSES = 60;

    /** A slower wave is filled in first. That gives its rate, though not the exact times of its beats. */
    private static final double FINE_HZ = 20;

    public static PulseDetector in(Signal pulse) {
        Map<Double, Double> peaks = new HashMap<>();
        BeatDetection aWaves = BeatDetection.of(
                Channel.PULSE, withoutFingerOff(pulse), CLIPPED_SECONDS, stretch -> inStretch(stretch, peaks));
        return new PulseDetector(
                aWaves,
                Arrays.stream(aWaves.beats().times())
                        .map(time -> peaks.getOrDefault(time, time))
                        .toArray());
    }

    /** A raw optical sensor's level leaps by many pulse heights when the finger leaves it, and is nearly still until it is back. */
    private static Signal withoutFingerOff(Signal pulse) {
        double[] ranges = pulse.excerpts(2, 40).stream()
                .mapToDouble(piece -> Numbers.range(piece.samples()))
                .toArray();
        if (ranges.length < 3) {
            return pulse;
        }
        double usual = Numbers.quantile(ranges, 0.7);
        double[] x = pulse.samples();
        int[] cuts = IntStream.rangeClosed(0, x.length)
                .filter(i -> i == 0 || i == x.length || Math.abs(x[i] - x[i - 1]) > 20 * usual)
                .toArray();
        List<TimeSpan> off = new ArrayList<>();
        for (int i = 1; i < cuts.length && cuts.length > 2 && usual > 0; i++) {
            TimeSpan part = new TimeSpan(pulse.time(cuts[i - 1] - 0.5), pulse.time(cuts[i] - 0.5));
            boolean still = Numbers.range(Arrays.copyOfRange(x, cuts[i - 1], cuts[i])) < 0.1 * usual;
            off.add(still ? part : new TimeSpan(pulse.time(cuts[i] - 1.5), part.to()));
        }
        return off.isEmpty() ? pulse : pulse.without(off);
    }

    private static Signal filledIn(Signal slow) {
        double[] x = slow.samples();
        int times = 4;
        double[] fine = new double[times * (x.length - 1)];
        Arrays.setAll(fine, k -> {
            int i = k / times;
            double rise = x[i + 1] - x[i];
            return Resampling.cubic(
                    x[i],
                    rise,
                    (x[i + 1] - x[Math.max(0, i - 1)]) / 2 - rise,
                    (x[Math.min(x.length - 1, i + 2)] - x[i]) / 2 - rise,
                    (double) (k % times) / times);
        });
        return new Signal(slow.unit(), times * slow.rateHz(), slow.start(), fine);
    }

    /** Pulses are alike from one to the next. The swings of a covered sensor are alike only in the upstroke by which they were picked. */
    private static boolean areAlike(double[] wave, int[] upstrokes, double rate) {
        int before = (int) (0.2 * rate);
        int after = (int) (0.55 * rate);
        List<double[]> pulses = Arrays.stream(upstrokes)
                .filter(at -> at >= before && at + after < wave.length)
                .mapToObj(at -> Arrays.copyOfRange(wave, at - before, at + after))
                .toList();
        return pulses.size() < 12
                || Numbers.quantile(
                                IntStream.range(1, pulses.size())
                                        .mapToDouble(i -> Numbers.correlation(pulses.get(i - 1), pulses.get(i)))
                                        .toArray(),
                                0.7)
                        > LEAST_LIKENESS;
    }

    private static BeatDetection inStretch(Signal recorded, Map<Double, Double> peaks) {
        Signal raw = recorded.rateHz() < FINE_HZ ? filledIn(recorded) : recorded;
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
        int[] upstrokes = new QrsPicker(envelope, true).pick();

        for (int upstroke : upstrokes) {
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
        return BeatDetection.without(
                Channel.PULSE,
                Beats.of(times.take()),
                Stream.concat(
                                noisy(raw, level, recorded.rateHz()).stream(),
                                BeatDetection.piecesWhere(
                                        Arrays.stream(upstrokes)
                                                .mapToDouble(raw::time)
                                                .toArray(),
                                        LIKENESS_PULSES,
                                        raw.span(),
                                        piece -> !areAlike(
                                                x,
                                                Arrays.stream(piece)
                                                        .mapToInt(raw::sampleAt)
                                                        .toArray(),
                                                rate))
                                        .stream())
                        .sorted(Comparator.comparingDouble(TimeSpan::from))
                        .toList());
    }

    /** A pulse wave has nearly all its power under 5 Hz, and noise has not. */
    private static List<TimeSpan> noisy(Signal raw, double[] level, double recordedHz) {
        double[] slow = IirFilter.lowPass(4, Math.min(5, 0.27 * recordedHz), raw.rateHz())
                .zeroPhase(level, (int) raw.rateHz());
        double chance = Math.min(0.5, 10 / recordedHz);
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
