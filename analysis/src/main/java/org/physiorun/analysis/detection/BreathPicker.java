package org.physiorun.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;

/**
 * Decides which rises of a breathing curve are breaths. One that is a fair share of the swings usual around it is sure.
 * A smaller one, such as a shallow breath or an ordinary one among sighs, counts if it has a breath's length and shape,
 * which neither the heart's ripple nor the drift of a hold has. In slow breathing, a shoulder or a notch is part of its breath.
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

    /** A deep breath has this share of the larger swings within half a minute. */
    private static final double DEEP = 0.5;

    /** Deep breaths that last this long are slow enough to have a shoulder. */
    private static final double SLOW_SECONDS = 8;

    /** A slow breath stays above a quarter of its depth for this long. An ordinary one that is followed by a shallow one does not. */
    private static final double LEAST_WIDTH_SECONDS = 4.5;

    private static final int SLOW_NEIGHBOURS = 3;

    /** Its two ends, in samples. */
    record Rise(int trough, int peak) {}

    private final Signal raw;
    private final double[] x;
    private final double rateHz;
    private final double[] swings;
    private final double[] least;

    /** {@code curve} is {@code raw} after a low-pass. */
    BreathPicker(Signal raw, Signal curve) {
        this.raw = raw;
        this.x = curve.samples();
        this.rateHz = curve.rateHz();
        this.swings = swings(curve);
        this.least = eachSecond(second ->
                LEAST_SWING * Math.max(around(second, SWING_SECONDS, 0.3), 0.7 * around(second, USUAL_SECONDS, 0.75)));
    }

    List<Rise> pick() {
        NavigableSet<Integer> peaks =
                new TreeSet<>(rises(least, 1).stream().map(Rise::peak).toList());
        List<Rise> possible = rises(least, POSSIBLE);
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
        removeShoulders(peaks);
        return peaks.stream()
                .map(peak -> new Rise(lowest(Objects.requireNonNullElse(peaks.lower(peak), 0), peak), peak))
                .toList();
    }

    /** Where slow, deep breaths follow one another evenly, each cycle keeps only its highest peak. */
    private void removeShoulders(NavigableSet<Integer> peaks) {
        List<Rise> deep = rises(eachSecond(second -> around(second, USUAL_SECONDS / 2, 0.75)), DEEP);
        int[] edges = IntStream.concat(
                        deep.stream().mapToInt(Rise::trough),
                        deep.stream()
                                .skip(Math.max(0, deep.size() - 1))
                                .mapToInt(last -> lowest(last.peak(), x.length)))
                .toArray();
        double[] seconds = IntStream.range(0, deep.size())
                .mapToDouble(i -> (edges[i + 1] - edges[i]) / rateHz)
                .toArray();
        double[] widths = IntStream.range(0, deep.size())
                .mapToDouble(i -> width(deep.get(i), edges[i + 1]))
                .toArray();
        double[] counts = IntStream.range(0, deep.size())
                .mapToDouble(i -> peaks.subSet(edges[i], edges[i + 1]).size())
                .toArray();
        for (int i = 0; i < deep.size() && deep.size() >= 2 * SLOW_NEIGHBOURS; i++) {
            double usual = nearby(seconds, i);
            // Several small rises in every cycle are the breaths, and the slow wave under them is a drift.
            if (usual >= SLOW_SECONDS
                    && Math.abs(seconds[i] / usual - 1) < 0.35
                    && Math.min(widths[i], nearby(widths, i)) >= LEAST_WIDTH_SECONDS
                    && counts[i] <= 3
                    && nearby(counts, i) <= 2) {
                peaks.subSet(edges[i], edges[i + 1]).clear();
                peaks.add(deep.get(i).peak());
            }
        }
    }

    private static double nearby(double[] byCycle, int cycle) {
        return Numbers.median(byCycle, cycle - SLOW_NEIGHBOURS, cycle + SLOW_NEIGHBOURS + 1);
    }

    /** How long the curve stays above a quarter of this breath's depth, in seconds. */
    private double width(Rise rise, int end) {
        double level = 0.75 * Math.max(x[rise.trough()], x[end]) + 0.25 * x[rise.peak()];
        int from = rise.peak();
        int to = rise.peak();
        while (from > rise.trough() && x[from] > level) {
            from--;
        }
        while (to < end && x[to] > level) {
            to++;
        }
        return (to - from) / rateHz;
    }

    /** Each rise that is followed by a fall, both being over this share of the swing that is given for their second. */
    private List<Rise> rises(double[] bySecond, double share) {
        List<Rise> rises = new ArrayList<>();
        int trough = 0;
        int peak = -1;
        for (int i = 1; i < x.length; i++) {
            if (peak < 0) {
                trough = x[i] < x[trough] ? i : trough;
                peak = x[i] - x[trough] > share * bySecond[(int) (i / rateHz)] ? i : -1;
            } else if (x[i] > x[peak]) {
                peak = i;
            } else if (x[peak] - x[i] > share * bySecond[(int) (peak / rateHz)]) {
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

    /** For each second, the range of the curve around it. */
    private static double[] swings(Signal curve) {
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
        return swings;
    }

    private double[] eachSecond(IntToDoubleFunction value) {
        return IntStream.range(0, swings.length).mapToDouble(value).toArray();
    }

    /** A quantile of the swings within some seconds of this one. */
    private double around(int at, double reach, double share) {
        return Numbers.quantile(
                Arrays.copyOfRange(
                        swings, (int) Math.max(0, at - reach), (int) Math.min(swings.length, at + reach + 1)),
                share);
    }
}
