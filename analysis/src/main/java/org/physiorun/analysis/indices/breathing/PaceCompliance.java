package org.physiorun.analysis.indices.breathing;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.detection.UnusableStretch;
import org.physiorun.analysis.indices.core.Citations;
import org.physiorun.analysis.indices.core.CuedBreath;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.analysis.indices.core.SlidingWindows;
import org.physiorun.analysis.signal.IirFilter;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.model.steps.Pace;

/** Whether the participant followed the pacer: from the respiration or, without one, from the heart's rhythm. */
public final class PaceCompliance {

    private static final double FOLLOWED = 0.7;
    private static final Index.Family OURS =
            new Index.Family(List.of(), "3 cued breaths, with respiration or beats", Citations.OURS);

    public static final List<Index> ALL = List.of(
            OURS.index(
                    "pace_compliance",
                    "pacing compliance",
                    "%",
                    "How many of the cued breaths were followed. Somebody who ignores the pacer still scores up to about 30 %, by chance.",
                    "The share of cued breaths in which the respiration, moved back by pace_lag, correlates with the pacer's curve at 0.7 or more. Without respiration, the heart rate's spline takes its place. An imported block has no cues: there the pacer is taken to run evenly, within 6 % of the protocol's rate, and its phase at each breath is that of the breaths around it.",
                    observation -> measure(
                            observation,
                            fit -> IndexResult.Value.meanOf(
                                    fit.correlations().map(r -> Double.isNaN(r) ? r : r >= FOLLOWED ? 100 : 0)))),
            OURS.index(
                    "pace_lag",
                    "lag behind the pacer",
                    "s",
                    "How late the breathing is.",
                    "The delay, from 15 % of a breath early to 30 % late (from the heart: any), at which the mean correlation is highest.",
                    observation -> measure(observation, fit -> IndexResult.Value.of(fit.lag()))),
            OURS.index(
                    "pace_locking",
                    "phase locking to the pacer",
                    "0 to 1",
                    "How steadily the breathing keeps its place against the pacer, however late. 1 is perfectly.",
                    "The length of the mean of the unit vectors of each cued breath's phase.",
                    observation -> measure(observation, fit -> IndexResult.Value.of(fit.locking()))));

    private PaceCompliance() {}

    /** Which way a sensor goes on a breath in, where the cues show it clearly. */
    public static Optional<RespirationSensor.Direction> direction(Signal volume, List<RunContext.Cue> cues) {
        CuedFit fit = new CuedFit(List.of(volume), CuedBreath.of(cues), false);
        double[] r = fit.breaths().size() < 3
                ? new double[0]
                : fit.correlations(0.05 * fit.period()).present();
        return r.length < 3 || Math.abs(Numbers.mean(r)) < 0.4
                ? Optional.empty()
                : Optional.of(Numbers.mean(r) > 0 ? RespirationSensor.Direction.UP : RespirationSensor.Direction.DOWN);
    }

    private static IndexResult.Value measure(Observation observation, Function<PacerFit, IndexResult.Value> part) {
        List<CuedBreath> breaths = observation.cuedBreaths();
        Optional<Pace> steady = observation.steadyPace();
        long count = steady.map(pace -> (long) (observation.seconds() * pace.perMinute() / 60) - 1)
                .orElse((long) breaths.size());
        if (count < 3) {
            throw new NoValue(
                    !(observation.activity() instanceof Pace)
                                    && observation.cues().isEmpty()
                            ? "needs a paced block, has none"
                            : observation.cues().isEmpty() && steady.isEmpty()
                                    ? "the block was imported without its cues, and its pace is not steady enough to know them"
                                    : "needs 3 cued breaths, has " + Math.max(0, count));
        }
        boolean fromHeart =
                observation.usability().usableShare(Channel.RESPIRATION) < 0.5 && observation.has(Channel.ECG);
        List<Signal> curves = fromHeart
                ? observation.requireSeconds(5).stretches().stream()
                        .map(stretch -> SlidingWindows.spline(stretch, stretch.bpm(), 8))
                        .map(curve ->
                                steady.map(pace -> aroundThePace(curve, pace)).orElse(curve))
                        .toList()
                : List.of(observation
                        .detected()
                        .volume()
                        .orElseThrow(() -> new NoValue("needs respiration or beats, has neither"))
                        .without(UnusableStretch.spans(observation.detected().unusable(), Channel.RESPIRATION)));
        PacerFit fit = steady.<PacerFit>map(pace -> SteadyRateFit.of(curves, pace, observation.span()))
                .orElseGet(() -> new CuedFit(curves, breaths, fromHeart));
        if (Numbers.present(fit.phases()).length < 2) {
            throw new NoValue("the signal is missing during the cued breaths");
        }
        return part.apply(fit)
                .noting(List.of(fromHeart ? "from the heart's rhythm" : "from respiration"))
                .notingIf(steady.isPresent(), "against the protocol's rate, as the cues' times are not known");
    }

    /** The heart's other waves would shift the phase that is read from a single breath. */
    private static Signal aroundThePace(Signal curve, Pace pace) {
        return curve.with(IirFilter.highPass(2, 0.7 * pace.perMinute() / 60, curve.rateHz())
                .then(IirFilter.lowPass(2, 1.5 * pace.perMinute() / 60, curve.rateHz()))
                .zeroPhase(curve.samples(), curve.length()));
    }
}
