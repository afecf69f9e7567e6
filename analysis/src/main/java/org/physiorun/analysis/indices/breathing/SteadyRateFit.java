package org.physiorun.analysis.indices.breathing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.CuedBreath;
import org.physiorun.analysis.indices.core.NoValue;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.steps.BreathPhase;
import org.physiorun.protocols.model.steps.Pace;

/**
 * The fit to a pacer of which only the rate is known. A metronome may be a few per cent off, and so slip whole breaths in
 * a block. So its true rate is searched for, and its phase at each breath is read from the breaths around it, never from
 * that breath itself, which would then fit by construction.
 *
 * @param slips how far each breath's phase lies from its neighbours', in radians
 */
record SteadyRateFit(CuedFit grid, double[] phases, double[] slips) implements PacerFit {
    private static final double MOST_OFF = 0.06;

    /** Breathing whose best rate lies this far off keeps its own time, however steadily. */
    private static final double SEARCHED = 0.2;

    private static final double STEP = 0.005;
    private static final int NEIGHBOURS = 8;

    static SteadyRateFit of(List<Signal> curves, Pace pace, TimeSpan span) {
        IntFunction<SteadyRateFit> at = steps -> at(curves, pace, span, 1 + steps * STEP);
        int reach = (int) Math.round(SEARCHED / STEP);
        int best = IntStream.rangeClosed(-reach, reach)
                .boxed()
                .map(steps -> Map.entry(steps, at.apply(steps).coherence()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        SteadyRateFit fit = at.apply(Math.abs(best) * STEP <= MOST_OFF + 1e-9 ? best : 0);
        return Math.abs(best) * STEP <= MOST_OFF + 1e-9 ? fit : fit.atOnePhase();
    }

    private static SteadyRateFit at(List<Signal> curves, Pace pace, TimeSpan span, double stretch) {
        List<Duration> lengths = List.of(pace.inhale(), pace.holdIn(), pace.exhale(), pace.holdOut());
        List<BreathPhase> turns = List.of(BreathPhase.INHALE, BreathPhase.HOLD, BreathPhase.EXHALE, BreathPhase.HOLD);
        List<RunContext.Cue> cues = new ArrayList<>();
        double time = span.from();
        for (int i = 0; time < span.to(); i++) {
            double seconds = stretch * lengths.get(i % 4).toNanos() / 1e9;
            cues.add(new RunContext.Cue(new TimeSpan(time, time + seconds), turns.get(i % 4)));
            time += seconds;
        }
        cues.removeIf(cue -> cue.span().seconds() == 0);
        CuedFit grid = new CuedFit(curves, CuedBreath.of(cues), true);
        return of(grid, grid.phases(), NEIGHBOURS);
    }

    private static SteadyRateFit of(CuedFit grid, double[] phases, int neighbours) {
        return new SteadyRateFit(
                grid,
                phases,
                IntStream.range(0, phases.length)
                        .mapToDouble(i -> {
                            double[] others = IntStream.range(Math.max(0, i - neighbours), (int)
                                            Math.min(phases.length, i + 1L + neighbours))
                                    .filter(k -> k != i && Double.isFinite(phases[k]))
                                    .mapToDouble(k -> phases[k])
                                    .toArray();
                            return phases[i]
                                    - Math.atan2(
                                            Arrays.stream(others).map(Math::sin).sum(),
                                            Arrays.stream(others).map(Math::cos).sum());
                        })
                        .toArray());
    }

    private SteadyRateFit atOnePhase() {
        return of(grid, phases, 10 * NEIGHBOURS);
    }

    /** How alike the phases are, over runs of breaths. */
    private double coherence() {
        double[] known = Arrays.stream(phases).filter(Double::isFinite).toArray();
        return IntStream.range(0, Math.max(1, known.length - 2 * NEIGHBOURS))
                .mapToDouble(from -> CuedFit.resultant(
                        Arrays.copyOfRange(known, from, Math.min(known.length, from + 2 * NEIGHBOURS))))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    @Override
    public TimeSeries correlations() {
        List<CuedBreath> breaths = grid.breaths();
        return new TimeSeries(
                breaths.stream().mapToDouble(breath -> breath.span().to()).toArray(),
                IntStream.range(0, breaths.size())
                        .mapToDouble(i -> {
                            CuedBreath breath = breaths.get(i);
                            double turn = Math.IEEEremainder(
                                    phases[i] - slips[i] - CuedFit.phase(breath.heights()), 2 * Math.PI);
                            return Double.isNaN(turn)
                                    ? turn
                                    : Numbers.correlation(
                                            grid.sampled(
                                                    breath,
                                                    turn
                                                            / (2 * Math.PI)
                                                            * breath.span().seconds()),
                                            breath.heights());
                        })
                        .toArray());
    }

    @Override
    public double lag() {
        throw new NoValue("the block was imported, so the pacer's rate is known but not when its cues came");
    }

    @Override
    public double locking() {
        return CuedFit.resultant(Arrays.stream(slips).filter(Double::isFinite).toArray());
    }
}
