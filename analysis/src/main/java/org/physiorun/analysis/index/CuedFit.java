package org.physiorun.analysis.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Series;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.Span;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.Phase;

/** The fit to a pacer whose cues were recorded. */
record CuedFit(List<Signal> curves, List<Cued> breaths, boolean anyPhase) implements PacerFit {
    static final int POINTS = 24;
    private static final double LAG_STEP_SECONDS = 0.05;

    /** Of a breath: nobody who follows is further ahead, or further behind. The heart may be at any phase. */
    private static final double MOST_EARLY = 0.15;

    private static final double MOST_LATE = 0.3;

    /** One cued breath, and the pacer's height at even points through it. */
    record Cued(Span span, double[] heights) {}

    /** Each from one breath in to the next, unless a pause or the block's end falls in it. */
    static List<Cued> breaths(List<Setup.Cue> cues) {
        int[] starts = IntStream.range(0, cues.size())
                .filter(i -> cues.get(i).phase() == Phase.INHALE)
                .toArray();
        List<Cued> breaths = new ArrayList<>();
        for (int b = 1; b < starts.length; b++) {
            List<Setup.Cue> own = cues.subList(starts[b - 1], starts[b]);
            Span span = new Span(
                    own.get(0).span().from(), cues.get(starts[b]).span().from());
            if (own.size() > 1
                    && Math.abs(own.stream()
                                                    .mapToDouble(
                                                            cue -> cue.span().seconds())
                                                    .sum()
                                            / span.seconds()
                                    - 1)
                            < 0.1) {
                breaths.add(new Cued(
                        span,
                        IntStream.range(0, POINTS)
                                .mapToDouble(i -> height(own, span.from() + span.seconds() * i / POINTS))
                                .toArray()));
            }
        }
        return breaths;
    }

    private static double height(List<Setup.Cue> cues, double time) {
        double height = 0;
        for (Setup.Cue cue : cues) {
            double moved = (1
                            - Math.cos(Math.PI
                                    * Math.max(
                                            0,
                                            Math.min(
                                                    1,
                                                    (time - cue.span().from())
                                                            / cue.span().seconds()))))
                    / 2;
            height += cue.phase() == Phase.INHALE ? moved : cue.phase() == Phase.EXHALE ? -moved : 0;
        }
        return height;
    }

    @Override
    public Series correlations() {
        return correlations(lag());
    }

    double period() {
        return Numbers.median(
                breaths.stream().mapToDouble(breath -> breath.span.seconds()).toArray());
    }

    double[] sampled(Cued breath, double lag) {
        double[] values = new double[POINTS];
        Arrays.fill(values, Double.NaN);
        double from = breath.span.from() + lag;
        for (Signal curve : curves) {
            Span held = curve.span();
            for (int i = 0; i < POINTS && held.to() > from && held.from() < from + breath.span.seconds(); i++) {
                double time = from + breath.span.seconds() * i / POINTS;
                if (held.contains(time)) {
                    values[i] = curve.samples()[
                            Math.min(curve.length() - 1, (int) ((time - curve.start()) * curve.rateHz() + 0.5 - 1e-6))];
                }
            }
        }
        return values;
    }

    /** NaN for a breath in which the signal is missing. */
    Series correlations(double lag) {
        return new Series(
                breaths.stream().mapToDouble(breath -> breath.span.to()).toArray(),
                breaths.stream()
                        .mapToDouble(breath -> Numbers.correlation(sampled(breath, lag), breath.heights))
                        .toArray());
    }

    @Override
    public double lag() {
        double period = period();
        return IntStream.rangeClosed((int) (-(anyPhase ? 0.5 : MOST_EARLY) * period / LAG_STEP_SECONDS), (int)
                        ((anyPhase ? 0.5 : MOST_LATE) * period / LAG_STEP_SECONDS))
                .mapToObj(step -> Map.entry(
                        step / (1 / LAG_STEP_SECONDS),
                        Arrays.stream(correlations(step * LAG_STEP_SECONDS).present())
                                .average()
                                .orElse(-1)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    @Override
    public double locking() {
        return resultant(Arrays.stream(phases()).filter(Double::isFinite).toArray());
    }

    @Override
    public double[] phases() {
        return breaths.stream()
                .map(breath -> sampled(breath, 0))
                .mapToDouble(CuedFit::phase)
                .toArray();
    }

    static double phase(double[] x) {
        return Math.atan2(component(x, Math::sin), component(x, Math::cos));
    }

    /** The length of the mean of these angles' unit vectors. */
    static double resultant(double[] phases) {
        return Math.hypot(
                        Arrays.stream(phases).map(Math::cos).sum(),
                        Arrays.stream(phases).map(Math::sin).sum())
                / phases.length;
    }

    private static double component(double[] x, DoubleUnaryOperator wave) {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> x[i] * wave.applyAsDouble(2 * Math.PI * i / POINTS))
                .sum();
    }
}
