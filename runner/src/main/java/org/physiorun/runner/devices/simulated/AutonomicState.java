package org.physiorun.runner.devices.simulated;

/**
 * The state of a simulated body. The gains are 1 at seated rest.
 *
 * @param bpm above the resting rate
 * @param vagal the gain of the heart's rhythm of breathing
 * @param sympathetic the gain of its 0.1 Hz wave
 * @param unsteadyBpm the SD of its changes from beat to beat that follow nothing
 * @param irregular the gain of the breathing's irregularity
 * @param mmHg above the resting blood pressure
 * @param delta the gain of the EEG's slow waves
 * @param muscle the gain of the EMG
 */
record AutonomicState(
        double bpm,
        double vagal,
        double sympathetic,
        double unsteadyBpm,
        double irregular,
        double mmHg,
        double delta,
        double muscle) {
    static final AutonomicState REST = new AutonomicState(0, 1, 1, 0.5, 1, 0, 1, 1);

    /** With an arousal of this strength on top, which is negative for calm. At 1 it is about that of standing up. */
    AutonomicState aroused(double strength) {
        return new AutonomicState(
                bpm + 13 * strength,
                vagal * Math.pow(0.62, strength),
                sympathetic * Math.pow(1.35, Math.min(1, strength)),
                unsteadyBpm,
                irregular,
                mmHg + 3 * strength,
                delta,
                muscle);
    }

    /** This share of the way to another. */
    AutonomicState towards(AutonomicState other, double share) {
        return new AutonomicState(
                bpm + share * (other.bpm - bpm),
                vagal + share * (other.vagal - vagal),
                sympathetic + share * (other.sympathetic - sympathetic),
                unsteadyBpm + share * (other.unsteadyBpm - unsteadyBpm),
                irregular + share * (other.irregular - irregular),
                mmHg + share * (other.mmHg - mmHg),
                delta + share * (other.delta - delta),
                muscle + share * (other.muscle - muscle));
    }
}
