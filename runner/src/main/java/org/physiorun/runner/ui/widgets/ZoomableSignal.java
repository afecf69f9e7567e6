package org.physiorun.runner.ui.widgets;

import org.physiorun.analysis.data.Signal;

/** A signal with a coarser copy of its extremes beside it, so that hours of it draw as quickly as seconds. */
public record ZoomableSignal(Signal signal, Signal coarse) {
    private static final int GROUP = 256;

    public static ZoomableSignal of(Signal signal) {
        double[] extremes = new double[2 * (signal.length() / GROUP)];
        for (int group = 0; group < extremes.length / 2; group++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = group * GROUP; i < (group + 1) * GROUP; i++) {
                low = Math.min(low, signal.samples()[i]);
                high = Math.max(high, signal.samples()[i]);
            }
            extremes[2 * group] = low;
            extremes[2 * group + 1] = high;
        }
        return new ZoomableSignal(
                signal, new Signal(signal.unit(), 2 * signal.rateHz() / GROUP, signal.start(), extremes));
    }

    public Signal at(double secondsAPixel) {
        return secondsAPixel * signal.rateHz() > GROUP ? coarse : signal;
    }
}
