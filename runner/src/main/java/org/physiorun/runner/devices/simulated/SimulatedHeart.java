package org.physiorun.runner.devices.simulated;

import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * Beats whenever the integral of its rate reaches 1. The rate follows the lungs, a slow drift, and the baroreflex: a
 * resonance near 0.1 Hz that chance and the lungs both drive.
 */
final class SimulatedHeart {
    /** From the sinus node's firing to the R peak; the P wave lies between. */
    private static final double CONDUCTION_SECONDS = 0.28;

    private static final double DAMPING = 0.15;
    private static final double LUNG_DRIVE = 0.35;
    private static final double DRIFT_SECONDS = 40;
    private static final double DRIFT_BPM = 1.5;

    private final ParticipantTraits traits;
    private final SplittableRandom random;
    private double phase = 0.5;
    private double wave;
    private double waveSpeed;
    private double drift;
    private double unsteady;

    SimulatedHeart(ParticipantTraits traits, SplittableRandom random) {
        this.traits = traits;
        this.random = random;
    }

    /** Lives through one step that ends at {@code time}, and gives the R peak that it sets off, if any. */
    OptionalDouble step(double time, double seconds, double lungLevel, AutonomicState state, double reflexBpm) {
        double radians = 2 * Math.PI * traits.resonanceHz();
        double rsa = traits.rsaBpm() * state.vagal() * (lungLevel - 0.5);
        waveSpeed += traits.mayerBpm()
                        * state.sympathetic()
                        * Math.sqrt(4 * DAMPING * radians * radians * radians * seconds)
                        * random.nextGaussian()
                - seconds * radians * (2 * DAMPING * waveSpeed + radians * (wave - LUNG_DRIVE * rsa));
        wave += seconds * waveSpeed;
        drift += Math.sqrt(2 * seconds / DRIFT_SECONDS) * random.nextGaussian() - drift * seconds / DRIFT_SECONDS;
        double bpm = traits.restingBpm() + state.bpm() + reflexBpm + rsa + wave + DRIFT_BPM * drift + unsteady;
        phase += seconds * bpm / 60;
        if (phase < 1) {
            return OptionalDouble.empty();
        }
        phase -= 1;
        unsteady = state.unsteadyBpm() * random.nextGaussian();
        return OptionalDouble.of(time - phase * 60 / bpm + CONDUCTION_SECONDS);
    }
}
