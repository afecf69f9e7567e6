package org.physiorun.analysis.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.Filter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.model.Sensor;

/**
 * Finds breaths in a curve that rises as the lungs fill. A breath is a rise and a fall that are each a fair share of
 * the swings usual around it, so neither the heart's ripple nor the stillness of a hold makes one.
 */
public final class BreathFinder {
    private static final double WORKING_RATE_HZ = 12;
    private static final double LOW_PASS_HZ = 1.1;

    private static final double LEAST_SECONDS = 3;
    private static final double LEAST_SWING = 0.3;
    private static final double JOLT_SECONDS = 2.2;
    private static final double RAGGED = 0.17;
    private static final double CLEAN = 0.02;
    private static final int NEIGHBOURS = 10;
    private static final double SWING_SECONDS = 10;
    /** On each side: more than half of the longest hold. */
    private static final double USUAL_SECONDS = 60;

    private BreathFinder() {}

    /** A sensor's signal as a curve that rises while the lungs fill, at a rate that is enough for breaths. */
    public static Signal volume(Signal respiration, Sensor sensor) {
        Signal slow = Resampling.downTo(respiration, WORKING_RATE_HZ);
        double[] volume = slow.samples().clone();
        // No belt gives litres a second.
        if (sensor.type() == Sensor.Type.AIRFLOW
                || (sensor.type() == Sensor.Type.BELT && respiration.unit().matches("(?i)m?l/(s|sec|min)|flow.*"))) {
            for (Signal stretch : slow.stretches()) {
                double[] flow = Numbers.centred(stretch.samples());
                double[] sum = new double[flow.length];
                IntStream.range(1, sum.length)
                        .forEach(i -> sum[i] = sum[i - 1] + (flow[i - 1] + flow[i]) / 2 / slow.rateHz());
                System.arraycopy(
                        Filter.highPass(2, 0.01, slow.rateHz()).zeroPhase(sum, sum.length),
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
                .map(BreathFinder::inStretch)
                .toList());
    }

    private static List<Breaths.Breath> inStretch(Signal raw) {
        Signal slow = Resampling.downTo(raw, WORKING_RATE_HZ);
        double rate = slow.rateHz();
        Signal curve = slow.with(Filter.lowPass(4, Math.min(LOW_PASS_HZ, 0.35 * rate), rate)
                .zeroPhase(slow.samples(), (int) (2 * rate)));
        if (isNoise(slow, curve)) {
            return List.of();
        }
        double[] x = curve.samples();
        double[] least = leastSwings(curve);
        Signal timed = forTiming(slow, curve);
        List<Breaths.Breath> breaths = new ArrayList<>();
        int trough = 0;
        int peak = -1;
        for (int i = 1; i < x.length; i++) {
            if (peak < 0) {
                trough = x[i] < x[trough] ? i : trough;
                peak = x[i] - x[trough] > least[(int) (i / rate)] ? i : -1;
            } else if (x[i] > x[peak]) {
                peak = i;
            } else if (x[peak] - x[i] > least[(int) (peak / rate)]) {
                breaths.add(breath(timed, trough, peak));
                trough = i;
                peak = -1;
            }
        }
        // A rise that was under way at the first sample has no onset.
        return withoutJolts(breaths.stream()
                .filter(breath -> breath.onset() > curve.start() && !isRagged(breath, slow, curve))
                .toList());
    }

    /** Smoothing evens out the breath in and the breath out, so a clean signal is timed on a wider band. */
    private static Signal forTiming(Signal slow, Signal curve) {
        double rate = slow.rateHz();
        double[] wide = Filter.lowPass(4, Math.min(2 * LOW_PASS_HZ, 0.35 * rate), rate)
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
        int trough = RPeaks.extreme(x, roughTrough, reach, -1);
        int peak = RPeaks.extreme(x, roughPeak, reach, 1);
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
                            >= Math.min(JOLT_SECONDS, 0.55 * Numbers.median(periods, i - NEIGHBOURS, i + NEIGHBOURS))) {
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

    /** For each second, the least rise or fall that counts. */
    private static double[] leastSwings(Signal curve) {
        double rate = curve.rateHz();
        double[] x = Filter.highPass(2, 0.03, rate).zeroPhase(curve.samples(), (int) (30 * rate));
        double[] swings = new double[(int) curve.seconds() + 1];
        Arrays.setAll(swings, second -> {
            DoubleSummaryStatistics range = Arrays.stream(
                            x, (int) Math.max(0, (second - SWING_SECONDS / 2) * rate), (int)
                                    Math.min(x.length, (second + SWING_SECONDS / 2) * rate))
                    .summaryStatistics();
            return range.getMax() - range.getMin();
        });
        double[] least = new double[swings.length];
        Arrays.setAll(
                least,
                second -> LEAST_SWING
                        * Math.max(
                                around(swings, second, SWING_SECONDS, 0.3),
                                0.7 * around(swings, second, USUAL_SECONDS, 0.75)));
        return least;
    }

    private static double around(double[] values, int at, double reach, double share) {
        return Numbers.quantile(
                Arrays.copyOfRange(
                        values, (int) Math.max(0, at - reach), (int) Math.min(values.length, at + reach + 1)),
                share);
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
