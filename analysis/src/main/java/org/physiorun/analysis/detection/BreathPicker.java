package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;

/**
 * Decides which rises of a breathing curve are breaths. One that is a fair share of the swings usual around it is sure.
 * A smaller one, such as a shallow breath or an ordinary one among sighs, counts if it has a breath's length and shape,
 * which neither the heart's ripple nor the drift of a hold has.
 */
final class BreathPicker {
    private static final double LEAST_SWING = 0.3;

    /** Of the swing that is sure. */
    private static final double POSSIBLE = 0.2;

    private static final double SWING_SECONDS = 10;

    /** On each side: more than half of the longest hold. */
    private static final double USUAL_SECONDS = 60;

    private static final double SHORTEST_SECONDS = 1.6;
    private static final int NEIGHBOURS = 10;

    /** The least correlation with a smooth rise and fall. */
    private static final double LIKENESS = 0.95;

    /** Its two ends, in samples. */
    record Rise(int trough, int peak) {}

    private final Signal raw;
    private final double[] x;
    private final double rateHz;
    private final double[] least;

    /** {@code curve} is {@code raw} after a low-pass. */
    BreathPicker(Signal raw, Signal curve) {
        this.raw = raw;
        this.x = curve.samples();
        this.rateHz = curve.rateHz();
        this.least = leastSwings(curve);
    }

    List<Rise> pick() {
        NavigableSet<Integer> peaks =
                new TreeSet<>(rises(1).stream().map(Rise::peak).toList());
        List<Rise> possible = rises(POSSIBLE);
        double[] apart =
                Numbers.differences(possible.stream().mapToDouble(Rise::peak).toArray());
        for (int i = 0; i < possible.size() && apart.length > 2; i++) {
            Rise rise = possible.get(i);
            int end = i + 1 < possible.size() ? possible.get(i + 1).trough() : lowest(rise.peak(), x.length);
            double usual = Numbers.median(apart, i - NEIGHBOURS, i + NEIGHBOURS);
            int length = end - rise.trough();
            if (!peaks.contains(rise.peak())
                    && length > SHORTEST_SECONDS * rateHz
                    && length < 1.8 * usual
                    && peaks.subSet((int) (rise.peak() - 0.65 * usual), (int) (rise.peak() + 0.65 * usual))
                            .isEmpty()
                    && likenessToABreath(rise, end) > LIKENESS) {
                peaks.add(rise.peak());
            }
        }
        return peaks.stream()
                .map(peak -> new Rise(lowest(Objects.requireNonNullElse(peaks.lower(peak), 0), peak), peak))
                .toList();
    }

    /** Each rise that is followed by a fall, both being over this share of the sure swing. */
    private List<Rise> rises(double share) {
        List<Rise> rises = new ArrayList<>();
        int trough = 0;
        int peak = -1;
        for (int i = 1; i < x.length; i++) {
            if (peak < 0) {
                trough = x[i] < x[trough] ? i : trough;
                peak = x[i] - x[trough] > share * least[(int) (i / rateHz)] ? i : -1;
            } else if (x[i] > x[peak]) {
                peak = i;
            } else if (x[peak] - x[i] > share * least[(int) (peak / rateHz)]) {
                rises.add(new Rise(trough, peak));
                trough = i;
                peak = -1;
            }
        }
        return rises;
    }

    private int lowest(int from, int to) {
        int lowest = from;
        for (int i = from; i < to; i++) {
            lowest = x[i] < x[lowest] ? i : lowest;
        }
        return lowest;
    }

    /** The correlation of the unfiltered signal with one smooth rise and fall, which may have a rest on either side. */
    private double likenessToABreath(Rise rise, int end) {
        double height = x[rise.peak()] - Math.max(x[rise.trough()], x[end]);
        int from = rise.peak();
        int to = rise.peak();
        while (from > rise.trough() && x[rise.peak()] - x[from] < 0.9 * height) {
            from--;
        }
        while (to < end && x[rise.peak()] - x[to] < 0.9 * height) {
            to++;
        }
        int up = rise.peak() - from;
        int down = to - rise.peak();
        return up + down < 0.6 * SHORTEST_SECONDS * rateHz || up == 0 || down == 0
                ? 0
                : Numbers.correlation(
                        Arrays.copyOfRange(raw.samples(), from, to + 1),
                        IntStream.rangeClosed(-up, down)
                                .mapToDouble(i -> Math.cos(0.8 * Math.PI * i / (i < 0 ? up : down)))
                                .toArray());
    }

    /** For each second, the least rise or fall that counts. */
    private static double[] leastSwings(Signal curve) {
        double rate = curve.rateHz();
        double[] x = IirFilter.highPass(2, 0.03, rate).zeroPhase(curve.samples(), (int) (30 * rate));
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
}
