package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.physiorun.protocols.model.steps.BreathPhase;
import org.physiorun.protocols.model.steps.Pace;

/** The turns of paced breathing through one activity. Each is placed from its start, so no error adds up. */
public record Pacer(Pace pace, List<Cue> cues) {
    private static final double MOST_SDS = 2;

    /** One turn. The bar moves between two heights, each from 0 to 1. */
    public record Cue(Duration offset, Duration length, BreathPhase phase, double from, double to) {
        public double startSeconds() {
            return offset.toNanos() / 1e9;
        }

        public double seconds() {
            return length.toNanos() / 1e9;
        }
    }

    static Pacer of(Pace pace, Duration duration, Random random) {
        List<Cue> cues = new ArrayList<>();
        double end = duration.toNanos() / 1e9;
        double start = pace.am() + pace.fm() > 0 ? addPseudoBreaths(cues, pace, end, random) : 0;
        for (int breath = 1; start < end - 1e-6; breath++) {
            double period = pace.varyPeriod() > 0 || pace.rampTo().isPresent()
                    ? rampedPeriod(pace, start, end) * varied(pace.varyPeriod(), random)
                    : breath * 60 / pace.perMinute() - start;
            addBreath(cues, pace, start, period, varied(pace.varyDepth(), random) / (1 + MOST_SDS * pace.varyDepth()));
            start += period;
        }
        cues.removeIf(cue -> cue.startSeconds() > end - 1e-6);
        return new Pacer(pace, List.copyOf(cues));
    }

    /** Gives their end. */
    private static double addPseudoBreaths(List<Cue> cues, Pace pace, double end, Random random) {
        double start = 0;
        for (PseudoBreathing.Breath breath :
                new PseudoBreathing(pace.perMinute() / 60, pace.am(), pace.fm(), 1).breaths(end, random)) {
            addBreath(
                    cues,
                    pace,
                    start,
                    breath.seconds(),
                    Math.max(0.1, Math.min(1, breath.depth() / (1 + MOST_SDS * pace.am()))));
            start += breath.seconds();
        }
        return start;
    }

    /** The time in which a rate that moves evenly adds up to one breath. */
    private static double rampedPeriod(Pace pace, double start, double end) {
        double slope = (pace.rampTo().orElse(pace.perMinute()) - pace.perMinute()) / 60 / end;
        double hz = pace.perMinute() / 60 + slope * start;
        return 2 / (hz + Math.sqrt(Math.max(0, hz * hz + 2 * slope)));
    }

    private static double varied(double share, Random random) {
        return 1 + share * Math.max(-MOST_SDS, Math.min(MOST_SDS, random.nextGaussian()));
    }

    private static void addBreath(List<Cue> cues, Pace pace, double start, double period, double depth) {
        List<Duration> lengths = List.of(pace.inhale(), pace.holdIn(), pace.exhale(), pace.holdOut());
        List<BreathPhase> phases = List.of(BreathPhase.INHALE, BreathPhase.HOLD, BreathPhase.EXHALE, BreathPhase.HOLD);
        double[] heights = {0, depth, depth, 0, 0};
        double at = start;
        for (int i = 0; i < phases.size(); i++) {
            double seconds = period * lengths.get(i).toNanos() / pace.period().toNanos();
            if (seconds > 0) {
                cues.add(new Cue(micros(at), micros(seconds), phases.get(i), heights[i], heights[i + 1]));
            }
            at += seconds;
        }
    }

    private static Duration micros(double seconds) {
        return Duration.ofNanos(1000 * Math.round(seconds * 1e6));
    }

    /** The turn under way at this time from the start. */
    public Cue cueAt(double seconds) {
        int low = 0;
        int high = cues.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (cues.get(middle).startSeconds() <= seconds) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return cues.get(low);
    }

    /** The bar's height, from 0 to 1. It eases into each turn, as a chest does. */
    public double height(double seconds) {
        Cue cue = cueAt(seconds);
        double share = Math.max(0, Math.min(1, (seconds - cue.startSeconds()) / cue.seconds()));
        return cue.from + (cue.to - cue.from) * (1 - Math.cos(Math.PI * share)) / 2;
    }
}
