package org.physiorun.runner.devices.drivers;

import java.util.Arrays;

/** Lays values that come at uneven times on an even grid, by straight lines between them. */
final class EvenResampler {
    private static final int MOST_STEPS_BRIDGED = 3;

    private final double step;
    private final boolean counted;
    private double lastTime = Double.NaN;
    private double[] last = new double[0];

    /**
     * Makes a grid.
     *
     * @param step in the unit of the times
     * @param counted whether the times go on through a loss, so that a sample's place on the grid is its counter
     */
    EvenResampler(double step, boolean counted) {
        this.step = step;
        this.counted = counted;
    }

    /** A time that leaps gives no sample until the next one bears it out. */
    void take(double time, double[] values, Decoder.Sink sink) {
        double since = time - lastTime;
        if (since > 0 && lastTime >= 0 && (!counted || since <= MOST_STEPS_BRIDGED * step)) {
            for (long place = (long) (lastTime / step) + 1; place <= (long) (time / step); place++) {
                double share = (place * step - lastTime) / since;
                double[] between = new double[values.length];
                Arrays.setAll(between, i -> last[i] + share * (values[i] - last[i]));
                sink.take(counted ? place : Decoder.NO_COUNTER, between);
            }
        }
        lastTime = time;
        last = values;
    }
}
