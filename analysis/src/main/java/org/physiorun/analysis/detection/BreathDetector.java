package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.model.signals.RespirationSensor;

/** Finds breaths in a curve that rises as the lungs fill, and times their onsets and peaks. */
public final class BreathDetector {
    private static final double WORKING_RATE_HZ = 12;
    private static final double LOW_PASS_HZ = 1.1;

    private static final double LEAST_SECONDS = 3;

    private static final double JOLT_SECONDS = 2.2;
    private static final double RAGGED = 0.17;
    private static final double NOISY = 0.09;
    private static final double DEAD_SECONDS = 2;
    private static final double CLEAN = 0.02;
    private static final int NEIGHBOURS = 10;

    private BreathDetector() {}

    /** A sensor's signal as a curve that rises while the lungs fill, at a rate that is enough for breaths. */
    public static Signal volume(Signal respiration, RespirationSensor sensor) {
        Signal slow = Resampling.downTo(respiration, WORKING_RATE_HZ);
        double[] volume = slow.samples().clone();
        // No belt gives litres a second.
        if (sensor.type() == RespirationSensor.Type.AIRFLOW
                || (sensor.type() == RespirationSensor.Type.BELT
                        && respiration.unit().matches("(?i)m?l/(s|sec|min)|flow.*"))) {
            for (Signal stretch : slow.stretches()) {
                double[] flow = Numbers.centred(stretch.samples());
                double[] sum = new double[flow.length];
                IntStream.range(1, sum.length)
                        .forEach(i -> sum[i] = sum[i - 1] + (flow[i - 1] + flow[i]) / 2 / slow.rateHz());
                System.arraycopy(
                        IirFilter.highPass(2, 0.01, slow.rateHz()).zeroPhase(sum, sum.length),
                        0,
                        volume,
                        slow.sampleAt(stretch.start()),
                        sum.length);
            }
        }
        return slow.with(
                sensor.isInverted() ? Arrays.stream(volume).map(value -> -value).toArray() : volume);
    }

    public static Breaths in(Signal volume) {
        return new Breaths(volume.stretches().stream()
                .filter(stretch -> stretch.seconds() >= LEAST_SECONDS)
                .flatMap(stretch -> partedAtDisturbances(inStretch(stretch), stretch))
                .toList());
    }

    private static List<Breaths.Breath> inStretch(Signal raw) {
        Signal slow = Resampling.downTo(raw, WORKING_RATE_HZ);
        Signal curve = smoothed(slow);
        if (isNoise(slow, curve)) {
            return List.of();
        }
        Signal timed = forTiming(slow, curve);
        List<Breaths.Breath> breaths = new BreathPicker(slow, curve)
                .pick().stream()
                        .map(rise -> breath(timed, rise.trough(), rise.peak()))
                        .toList();
        // A rise that was under way at the first sample has no onset.
        return withoutJolts(breaths.stream()
                .filter(breath -> breath.onset() > curve.start() && !isRagged(breath, slow, curve))
                .toList());
    }

    /** A long period with a movement or a dead sensor in it hides breaths, so it is no period. */
    private static Stream<List<Breaths.Breath>> partedAtDisturbances(List<Breaths.Breath> breaths, Signal volume) {
        double[] periods = Numbers.differences(
                breaths.stream().mapToDouble(Breaths.Breath::onset).toArray());
        Stream.Builder<List<Breaths.Breath>> parts = Stream.builder();
        int from = 0;
        for (int i = 0; i < periods.length; i++) {
            if (periods[i] > 1.5 * Numbers.median(periods, i - NEIGHBOURS, i + NEIGHBOURS)) {
                Signal cycle = volume.within(
                        new TimeSpan(breaths.get(i).onset(), breaths.get(i + 1).onset()));
                double depth =
                        Math.min(breaths.get(i).amplitude(), breaths.get(i + 1).amplitude());
                if (!cycle.flats(DEAD_SECONDS).isEmpty() || ripple(cycle) > NOISY * depth) {
                    parts.add(breaths.subList(from, i + 1));
                    from = i + 1;
                }
            }
        }
        return parts.add(breaths.subList(from, breaths.size())).build();
    }

    /** Whether a curve has so much that is faster than any breath that breaths of this depth get lost in it. */
    public static boolean isNoisy(Signal volume, double depth) {
        double[] ripples = volume.excerpts(10, 12).stream()
                .mapToDouble(BreathDetector::ripple)
                .toArray();
        return ripples.length > 0 && Numbers.median(ripples) > NOISY * depth;
    }

    private static double ripple(Signal stretch) {
        Signal slow = Resampling.downTo(stretch, WORKING_RATE_HZ);
        double[] curve = smoothed(slow).samples();
        return Numbers.rms(IntStream.range(0, curve.length)
                .mapToDouble(i -> slow.samples()[i] - curve[i])
                .toArray());
    }

    private static Signal smoothed(Signal slow) {
        double rate = slow.rateHz();
        return slow.with(IirFilter.lowPass(4, Math.min(LOW_PASS_HZ, 0.35 * rate), rate)
                .zeroPhase(slow.samples(), (int) (2 * rate)));
    }

    /** Smoothing evens out the breath in and the breath out, so a clean signal is timed on a wider band. */
    private static Signal forTiming(Signal slow, Signal curve) {
        double rate = slow.rateHz();
        double[] wide = IirFilter.lowPass(4, Math.min(2 * LOW_PASS_HZ, 0.35 * rate), rate)
                .zeroPhase(slow.samples(), (int) (2 * rate));
        double ripple = Numbers.rms(IntStream.range(0, wide.length)
                .mapToDouble(i -> wide[i] - curve.samples()[i])
                .toArray());
        return ripple < CLEAN * Numbers.sd(curve.samples()) ? slow.with(wide) : curve;
    }

    private static Breaths.Breath breath(Signal curve, int roughTrough, int roughPeak) {
        double[] x = curve.samples();
        double rate = curve.rateHz();
        int reach = (int) Math.min(0.3 * rate, (roughPeak - roughTrough - 1) / 2.0);
        int trough = RPeakDetector.extreme(x, roughTrough, reach, -1);
        int peak = RPeakDetector.extreme(x, roughPeak, reach, 1);
        return x[peak] > x[trough]
                ? new Breaths.Breath(
                        curve.time(corner(x, trough, peak, rate)),
                        curve.time(corner(x, peak, trough, rate)),
                        x[peak] - x[trough])
                : new Breaths.Breath(curve.time(trough), curve.time(peak), 0);
    }

    /** A movement shakes the signal faster than any breath does. */
    private static boolean isRagged(Breaths.Breath breath, Signal slow, Signal curve) {
        double[] ripple = IntStream.range(slow.sampleAt(breath.peak() - 1), slow.sampleAt(breath.peak() + 1))
                .mapToDouble(i -> slow.samples()[i] - curve.samples()[i])
                .toArray();
        return Numbers.rms(ripple) > RAGGED * breath.amplitude();
    }

    /** Of two peaks that are far closer than the breaths around them, the smaller is a movement, or a catch in one breath. */
    private static List<Breaths.Breath> withoutJolts(List<Breaths.Breath> found) {
        double[] periods = IntStream.range(1, found.size())
                .mapToDouble(i -> found.get(i).peak() - found.get(i - 1).peak())
                .toArray();
        List<Breaths.Breath> kept = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            Breaths.Breath breath = found.get(i);
            int last = kept.size() - 1;
            if (last < 0
                    || breath.peak() - kept.get(last).peak()
                            >= Math.min(JOLT_SECONDS, 0.5 * Numbers.median(periods, i - NEIGHBOURS, i + NEIGHBOURS))) {
                kept.add(breath);
            } else if (breath.amplitude() > kept.get(last).amplitude()) {
                kept.set(last, breath);
            }
        }
        return kept;
    }

    /** White noise leaves a known share of its power under the low-pass. Breathing has far more there. */
    private static boolean isNoise(Signal slow, Signal curve) {
        double[] ripple = new double[slow.length()];
        Arrays.setAll(ripple, i -> slow.samples()[i] - curve.samples()[i]);
        double band = Math.min(LOW_PASS_HZ, 0.35 * slow.rateHz());
        return Numbers.sd(curve.samples()) <= 1.8 * Numbers.rms(ripple) * Math.sqrt(band / (slow.rateHz() / 2 - band));
    }

    /**
     * Where a rise leaves a trough, or reaches a peak, finer than a sample. After a pause the extreme may lie anywhere
     * in it, so the corner next to the rise is taken.
     */
    private static double corner(double[] x, int extreme, int other, double rate) {
        int step = Integer.signum(other - extreme);
        double swing = x[other] - x[extreme];
        int edge = other;
        while ((x[edge] - x[extreme]) / swing > 0.1) {
            edge -= step;
        }
        int steep = edge;
        while ((x[steep] - x[extreme]) / swing < 0.5) {
            steep += step;
        }
        int reach = (int) Math.max(0.3 * rate, 1.2 * Math.abs(steep - edge));
        int at = edge;
        while (at != extreme && Math.abs(at - edge) < reach && (x[at - step] - x[at]) / swing < 0) {
            at -= step;
        }
        return at > 0 && at < x.length - 1 ? at + Numbers.vertex(x[at - 1], x[at], x[at + 1]) : at;
    }
}
