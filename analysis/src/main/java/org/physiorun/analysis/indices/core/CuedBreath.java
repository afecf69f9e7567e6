package org.physiorun.analysis.indices.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.model.steps.BreathPhase;

/** One cued breath, and the pacer's height at even points through it. */
public record CuedBreath(TimeSpan span, double[] heights) {
    public static final int POINTS = 24;

    /** Each from one breath in to the next, unless a pause or the block's end falls in it. */
    public static List<CuedBreath> of(List<RunContext.Cue> cues) {
        int[] starts = IntStream.range(0, cues.size())
                .filter(i -> cues.get(i).phase() == BreathPhase.INHALE)
                .toArray();
        List<CuedBreath> breaths = new ArrayList<>();
        for (int b = 1; b < starts.length; b++) {
            List<RunContext.Cue> own = cues.subList(starts[b - 1], starts[b]);
            TimeSpan span = new TimeSpan(
                    own.get(0).span().from(), cues.get(starts[b]).span().from());
            if (own.size() > 1
                    && Math.abs(own.stream()
                                                    .mapToDouble(
                                                            cue -> cue.span().seconds())
                                                    .sum()
                                            / span.seconds()
                                    - 1)
                            < 0.1) {
                breaths.add(new CuedBreath(
                        span,
                        IntStream.range(0, POINTS)
                                .mapToDouble(i -> height(own, span.from() + span.seconds() * i / POINTS))
                                .toArray()));
            }
        }
        return breaths;
    }

    private static double height(List<RunContext.Cue> cues, double time) {
        double height = 0;
        for (RunContext.Cue cue : cues) {
            double moved = (1
                            - Math.cos(Math.PI
                                    * Math.max(
                                            0,
                                            Math.min(
                                                    1,
                                                    (time - cue.span().from())
                                                            / cue.span().seconds()))))
                    / 2;
            height += cue.phase() == BreathPhase.INHALE ? moved : cue.phase() == BreathPhase.EXHALE ? -moved : 0;
        }
        return height;
    }
}
