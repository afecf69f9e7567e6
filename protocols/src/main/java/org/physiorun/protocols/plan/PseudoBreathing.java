package org.physiorun.protocols.plan;

import java.util.ArrayList;
import java.util.List;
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

    /** A breath that somebody could take. Its depth is about 1. */
    public record Breath(double seconds, double depth) {}

    /** Breaths that last at least this long in all. Each lasts until the phase has gone once round, and is as deep as the curve is where it ends. */
    public List<Breath> breaths(double seconds, Random random) {
        double period = 1 / hz;
        Course course = draw((int) ((seconds + 4 * period) * RATE_HZ) + 2, random);
        double[] cycles = course.cycles;
        List<Breath> breaths = new ArrayList<>();
        double start = 0;
        for (int i = 1; i < cycles.length && start < seconds; i++) {
            double over = cycles[i] - (breaths.size() + 1);
            if (over >= 0) {
                double length =
                        Math.max(period / 3, Math.min(i - over / (cycles[i] - cycles[i - 1]), i) / RATE_HZ - start);
                breaths.add(new Breath(length, course.amplitudes[i]));
                start += length;
            }
        }
        if (start < seconds) {
            breaths.add(new Breath(seconds - start + period, 1));
        }
        return breaths;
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
