package org.physiorun.protocols.plan;

import java.util.Random;
import java.util.stream.IntStream;

/**
 * The pseudo-breathing of Fuwa and others: (1 + am·G) cos(2πft + fm ∫G dt), G being white noise at 2 Hz. Its five
 * kinds are amplitude modulation, frequency modulation, both at once, and either with an uneven breath.
 *
 * @param ratio the breath out over the breath in
 */
public record PseudoBreathing(double hz, double am, double fm, double ratio) {
    public static final double RATE_HZ = 2;

    /**
     * One draw, sample by sample.
     *
     * @param cycles breaths since the start, at which the lungs are full
     */
    public record Course(double[] amplitudes, double[] cycles) {}

    public Course draw(int samples, Random random) {
        double[] amplitudes = new double[samples];
        double[] cycles = new double[samples];
        double drift = 0;
        for (int i = 0; i < samples; i++) {
            amplitudes[i] = 1 + am * random.nextGaussian();
            drift += fm * random.nextGaussian() / RATE_HZ;
            cycles[i] = hz * i / RATE_HZ + drift / (2 * Math.PI);
        }
        return new Course(amplitudes, cycles);
    }

    public double[] curve(int samples, Random random) {
        Course course = draw(samples, random);
        double out = ratio / (1 + ratio);
        return IntStream.range(0, samples)
                .mapToDouble(i -> {
                    double share = course.cycles[i] - Math.floor(course.cycles[i]);
                    return course.amplitudes[i]
                            * Math.cos(Math.PI * (share < out ? share / out : 1 + (share - out) / (1 - out)));
                })
                .toArray();
    }
}
