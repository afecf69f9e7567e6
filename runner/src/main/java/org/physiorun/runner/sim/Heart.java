package org.physiorun.runner.sim;

import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** Beats whenever the integral of its rate reaches 1. The rate follows the lungs, a 0.1 Hz wave and a slow drift. */
final class Heart {
    /** From the sinus node's firing to the R peak; the P wave lies between. */
    private static final double CONDUCTION_SECONDS = 0.28;

    private static final double MAYER_RADIANS = 2 * Math.PI * 0.1;
    private static final double MAYER_DAMPING = 0.15;
    private static final double DRIFT_SECONDS = 40;
    private static final double DRIFT_BPM = 1.5;

    private final Traits traits;
    private final SplittableRandom random;
    private double phase = 0.5;
    private double mayer;
    private double mayerSpeed;
    private double drift;

    Heart(Traits traits, SplittableRandom random) {
        this.traits = traits;
        this.random = random;
    }

    /** Lives through one step that ends at {@code time}, and gives the R peak that it sets off, if any. */
    OptionalDouble step(double time, double seconds, double lungLevel) {
        double kick = Math.sqrt(4 * MAYER_DAMPING * Math.pow(MAYER_RADIANS, 3) * seconds) * random.nextGaussian();
        mayerSpeed += kick - seconds * MAYER_RADIANS * (2 * MAYER_DAMPING * mayerSpeed + MAYER_RADIANS * mayer);
        mayer += seconds * mayerSpeed;
        drift += Math.sqrt(2 * seconds / DRIFT_SECONDS) * random.nextGaussian() - drift * seconds / DRIFT_SECONDS;
        double bpm = traits.restingBpm()
                + traits.rsaBpm() * (lungLevel - 0.5)
                + traits.mayerBpm() * mayer
                + DRIFT_BPM * drift;
        phase += seconds * bpm / 60;
        if (phase < 1) {
            return OptionalDouble.empty();
        }
        phase -= 1;
        return OptionalDouble.of(time - phase * 60 / bpm + CONDUCTION_SECONDS);
    }
}
