package org.physiorun.runner.devices.simulated;

import java.util.SplittableRandom;

/**
 * What makes one simulated person differ from the next. The ranges are those of healthy young adults, and are fitted
 * to no study.
 *
 * @param breathSpread the SD of the log of the natural period
 * @param lagSeconds how late they follow a pacer
 * @param jitterSeconds the SD of that lateness
 * @param rsaBpm the swing of the heart rate over a breath
 * @param mayerBpm the SD of the heart rate's 0.1 Hz wave
 * @param reactivity how strongly they answer posture, sums and load; about 1
 * @param resonanceHz of their baroreflex
 * @param tolerance the share of a graded load's highest level past which they nearly faint
 * @param skill the share of problems that they get right
 */
record ParticipantTraits(
        double restingBpm,
        double breathSeconds,
        double breathSpread,
        double lagSeconds,
        double jitterSeconds,
        double rsaBpm,
        double mayerBpm,
        double reactivity,
        double rWaveMv,
        double tWaveShare,
        double resonanceHz,
        double tolerance,
        double skill) {

    static ParticipantTraits draw(SplittableRandom random) {
        return new ParticipantTraits(
                random.nextDouble(58, 82),
                60 / random.nextDouble(12.5, 18.5),
                random.nextDouble(0.07, 0.2),
                random.nextDouble(0.1, 0.4),
                random.nextDouble(0.05, 0.22),
                random.nextDouble(4, 11),
                random.nextDouble(0.9, 2.2),
                random.nextDouble(0.2, 1.6),
                random.nextDouble(0.7, 1.6),
                random.nextDouble(0.15, 0.4),
                random.nextDouble(0.085, 0.115),
                random.nextDouble(0.1, 1.5),
                random.nextDouble(0.55, 0.95));
    }
}
