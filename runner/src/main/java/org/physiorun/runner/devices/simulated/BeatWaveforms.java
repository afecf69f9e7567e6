package org.physiorun.runner.devices.simulated;

/** The shapes that one heartbeat leaves in a signal, as sums of bell curves. */
final class BeatWaveforms {
    private BeatWaveforms() {}

    /** P, Q, R, S and T, with R of height 1 at time 0. */
    static double ecg(double seconds, double tShare) {
        return 0.13 * bell(seconds, -0.17, 0.024)
                - 0.1 * bell(seconds, -0.034, 0.008)
                + bell(seconds, 0, 0.011)
                - 0.2 * bell(seconds, 0.036, 0.008)
                + tShare * bell(seconds, 0.25, 0.045);
    }

    /** A finger's pulse: the direct wave and its reflection. */
    static double pulse(double seconds) {
        return bell(seconds, 0.34, 0.065) + 0.42 * bell(seconds, 0.56, 0.11);
    }

    private static double bell(double x, double centre, double width) {
        double z = (x - centre) / width;
        return Math.abs(z) > 5 ? 0 : Math.exp(-z * z / 2);
    }
}
