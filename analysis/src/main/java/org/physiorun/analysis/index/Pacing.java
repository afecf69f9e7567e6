package org.physiorun.analysis.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Series;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.Span;
import org.physiorun.analysis.detect.Unusable;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.model.Phase;
import org.physiorun.protocols.model.Sensor;

/** Whether the participant followed the pacer: from the respiration or, without one, from the heart's rhythm. */
public final class Pacing {
    private static final int POINTS = 24;
    private static final double LAG_STEP_SECONDS = 0.05;
    /** Of a breath: nobody who follows is further ahead, or further behind. The heart may be at any phase. */
    private static final double MOST_EARLY = 0.15;

    private static final double MOST_LATE = 0.3;
    private static final double FOLLOWED = 0.7;
    private static final Index.Family OURS =
            new Index.Family(List.of(), "3 cued breaths, with respiration or beats", Sources.OURS);

    static final List<Index> ALL = List.of(
            OURS.index(
                    "pace_compliance",
                    "pacing compliance",
                    "%",
                    "How many of the cued breaths were followed. Somebody who ignores the pacer still scores up to about 30 %, by chance.",
                    "The share of cued breaths in which the respiration, moved back by pace_lag, correlates with the pacer's curve at 0.7 or more. Without respiration, the heart rate's spline takes its place.",
                    observation -> measure(
                            observation,
                            fit -> Result.Value.meanOf(fit.correlations(fit.lag())
                                    .map(r -> Double.isNaN(r) ? r : r >= FOLLOWED ? 100 : 0)))),
            OURS.index(
                    "pace_lag",
                    "lag behind the pacer",
                    "s",
                    "How late the breathing is.",
                    "The delay, from 15 % of a breath early to 30 % late (from the heart: any), at which the mean correlation is highest.",
                    observation -> measure(observation, fit -> Result.Value.of(fit.lag()))),
            OURS.index(
                    "pace_locking",
                    "phase locking to the pacer",
                    "0 to 1",
                    "How steadily the breathing keeps its place against the pacer, however late. 1 is perfectly.",
                    "The length of the mean of the unit vectors of each cued breath's phase.",
                    observation -> measure(observation, fit -> Result.Value.of(fit.locking()))));

    /** One cued breath, and the pacer's height at even points through it. */
    private record Cued(Span span, double[] heights) {}

    private Pacing() {}

    /** Which way a sensor goes on a breath in, where the cues show it clearly. */
    public static Optional<Sensor.Direction> direction(Signal volume, List<Setup.Cue> cues) {
        Fit fit = new Fit(List.of(volume), breaths(cues), false);
        double[] r = fit.breaths.size() < 3
                ? new double[0]
                : fit.correlations(0.05 * fit.period()).present();
        return r.length < 3 || Math.abs(Numbers.mean(r)) < 0.4
                ? Optional.empty()
                : Optional.of(Numbers.mean(r) > 0 ? Sensor.Direction.UP : Sensor.Direction.DOWN);
    }

    static OptionalDouble cuedRate(Observation observation) {
        return breaths(observation.cues()).stream()
                .mapToDouble(breath -> 60 / breath.span.seconds())
                .average();
    }

    private static Result.Value measure(Observation observation, Function<Fit, Result.Value> part) {
        List<Cued> breaths = breaths(observation.cues());
        if (breaths.size() < 3) {
            throw new NoValue(
                    observation.cues().isEmpty()
                            ? "needs the cues of a paced block, has none"
                            : "needs 3 cued breaths, has " + breaths.size());
        }
        boolean fromHeart = observation.usableShare(Channel.RESPIRATION) < 0.5 && observation.has(Channel.ECG);
        List<Signal> curves = fromHeart
                ? observation.requireSeconds(5).stretches().stream()
                        .map(stretch -> Windows.spline(stretch, stretch.bpm(), 8))
                        .toList()
                : List.of(observation
                        .findings()
                        .volume()
                        .orElseThrow(() -> new NoValue("needs respiration or beats, has neither"))
                        .without(Unusable.spans(observation.findings().unusable(), Channel.RESPIRATION)));
        Fit fit = new Fit(curves, breaths, fromHeart);
        if (fit.correlations(0).present().length < 2) {
            throw new NoValue("the signal is missing during the cued breaths");
        }
        return part.apply(fit).noting(List.of(fromHeart ? "from the heart's rhythm" : "from respiration"));
    }

    /** Each from one breath in to the next, unless a pause or the block's end falls in it. */
    private static List<Cued> breaths(List<Setup.Cue> cues) {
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

    private record Fit(List<Signal> curves, List<Cued> breaths, boolean anyPhase) {
        double period() {
            return Numbers.median(breaths.stream()
                    .mapToDouble(breath -> breath.span.seconds())
                    .toArray());
        }

        private double[] sampled(Cued breath, double lag) {
            double[] values = new double[POINTS];
            Arrays.fill(values, Double.NaN);
            double from = breath.span.from() + lag;
            for (Signal curve : curves) {
                Span held = curve.span();
                for (int i = 0; i < POINTS && held.to() > from && held.from() < from + breath.span.seconds(); i++) {
                    double time = from + breath.span.seconds() * i / POINTS;
                    if (held.contains(time)) {
                        values[i] = curve.samples()[
                                Math.min(curve.length() - 1, (int)
                                        ((time - curve.start()) * curve.rateHz() + 0.5 - 1e-6))];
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

        double lag() {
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

        double locking() {
            double[] phases = breaths.stream()
                    .map(breath -> sampled(breath, 0))
                    .mapToDouble(x -> Math.atan2(component(x, Math::sin), component(x, Math::cos)))
                    .filter(Double::isFinite)
                    .toArray();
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
}
