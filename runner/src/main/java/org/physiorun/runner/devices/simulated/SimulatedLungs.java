package org.physiorun.runner.devices.simulated;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.physiorun.protocols.model.steps.BreathPhase;
import org.physiorun.protocols.plan.Pacer;
import org.physiorun.protocols.plan.PseudoBreathing;

/** Breathes, one stroke after another: in the person's own way, or after a pacer. The level is 0 when empty, about 1 when full. */
final class SimulatedLungs {
    private static final double SIGH_CHANCE = 0.02;
    /** The k of frequency modulation that gives breaths of 4 s an SD of their whole length. */
    private static final double FM_A_SPREAD = 4.4;

    private static final double SHORTEST_STROKE_SECONDS = 0.25;

    private final ParticipantTraits traits;
    private final SplittableRandom random;
    private List<Pacer.Cue> cues = List.of();
    private double cuesStart;
    private int cue;
    private double from;
    private double to;
    private double begin = -1;
    private double end;
    private final Random pseudo;
    private double irregular = 1;
    private double drift;
    private double period;
    private boolean inhaling;
    private boolean holding;

    SimulatedLungs(ParticipantTraits traits, SplittableRandom random) {
        this.traits = traits;
        this.random = random;
        this.pseudo = new Random(random.nextLong());
        this.period = traits.breathSeconds();
    }

    /** Takes up these cues, whose offsets count from {@code start}; with none, breathes naturally. */
    void follow(List<Pacer.Cue> newCues, double start, double now) {
        double level = level(now);
        cues = newCues;
        cuesStart = start;
        cue = 0;
        if (!cues.isEmpty() || holding) {
            stroke(now, traits.lagSeconds(), level);
        }
    }

    /** Makes its own breaths more or less uneven than the person's usual ones. */
    void vary(double gain) {
        irregular = gain;
    }

    double level(double time) {
        while (time >= end) {
            nextStroke();
        }
        return at(time);
    }

    private double at(double time) {
        return from + (to - from) * (1 - Math.cos(Math.PI * Math.min(1, (time - begin) / (end - begin)))) / 2;
    }

    private void nextStroke() {
        while (cue < cues.size() && endOf(cues.get(cue)) < end + SHORTEST_STROKE_SECONDS) {
            cue++;
        }
        if (cue < cues.size()) {
            paced(cues.get(cue++));
        } else {
            natural();
        }
    }

    private double endOf(Pacer.Cue turn) {
        return cuesStart + turn.startSeconds() + turn.seconds() + traits.lagSeconds();
    }

    private void paced(Pacer.Cue turn) {
        double seconds =
                Math.max(SHORTEST_STROKE_SECONDS, endOf(turn) + traits.jitterSeconds() * random.nextGaussian() - end);
        holding = turn.phase() == BreathPhase.HOLD;
        inhaling = holding ? to > 0.5 : turn.phase() == BreathPhase.INHALE;
        stroke(
                end,
                seconds,
                holding
                        ? to
                        : inhaling
                                ? 1.15 * turn.to() * Math.exp(0.07 * random.nextGaussian())
                                : 0.03 * random.nextGaussian());
    }

    private void natural() {
        holding = false;
        inhaling = !inhaling;
        if (inhaling) {
            drift = 0.5 * drift + Math.sqrt(0.75) * random.nextGaussian();
            double spread = irregular * traits.breathSpread();
            double sigh = random.nextDouble() < SIGH_CHANCE * irregular ? 1.7 : 1;
            double usual = traits.breathSeconds() * Math.exp(0.7 * spread * drift) * Math.sqrt(sigh);
            PseudoBreathing.Breath breath = new PseudoBreathing(1 / usual, spread, 0.7 * FM_A_SPREAD * spread, 1)
                    .breaths(1, pseudo)
                    .get(0);
            period = breath.seconds();
            stroke(end, 0.44 * period, sigh * Math.max(0.4, breath.depth()));
        } else {
            stroke(end, 0.56 * period, 0.04 * random.nextGaussian());
        }
    }

    private void stroke(double start, double seconds, double target) {
        from = at(start);
        to = target;
        begin = start;
        end = start + seconds;
    }
}
