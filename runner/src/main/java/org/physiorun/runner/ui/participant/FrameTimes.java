package org.physiorun.runner.ui.participant;

import java.util.Map;

/** The times between frames while the bar is moving, in a histogram that stays small over any run. */
public final class FrameTimes {
    private static final double BIN_MS = 0.1;

    private final long[] counts = new long[2000];
    private long total;
    private double worstMs;
    private double last = Double.NaN;

    /** NaN, for a frame without the bar. */
    public synchronized void frame(double realSeconds) {
        double ms = 1000 * (realSeconds - last);
        last = realSeconds;
        if (!Double.isNaN(ms)) {
            counts[(int) Math.min(counts.length - 1, Math.round(ms / BIN_MS))]++;
            total++;
            worstMs = Math.max(worstMs, ms);
        }
    }

    public synchronized Map<String, Double> timing() {
        int bin = 0;
        for (long below = counts[0]; 2 * below < total; below += counts[bin]) {
            bin++;
        }
        return total == 0 ? Map.of() : Map.of("frame_median", bin * BIN_MS, "frame_worst", worstMs);
    }
}
