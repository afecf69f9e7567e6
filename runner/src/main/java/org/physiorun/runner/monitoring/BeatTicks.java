package org.physiorun.runner.monitoring;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.runner.devices.SampleChunk;

/** Draws RR intervals as a line with a tick at each beat, so that the live monitors can treat them as any ECG. It is never stored. */
final class BeatTicks {
    static final double RATE_HZ = 250;
    private static final double WIDTH_SECONDS = 0.012;
    /** A level line between the ticks would be taken for clipping. */
    private static final double BOW = 0.01;

    private static final double LONGEST_SECONDS = 3;

    private int segment;
    private long next;
    private double lastArrival = Double.NEGATIVE_INFINITY;

    List<SampleChunk> of(List<SampleChunk> intervals) {
        List<SampleChunk> drawn = new ArrayList<>();
        for (SampleChunk chunk : intervals) {
            double value = chunk.values()[0];
            double seconds = value < LONGEST_SECONDS ? value : value / 1000;
            if (seconds > 0.2 && seconds < LONGEST_SECONDS) {
                segment += chunk.arrival() - lastArrival > seconds + LONGEST_SECONDS ? 1 : 0;
                // The tick lies a little before the end, so that the whole of it is there.
                double[] line = IntStream.range(0, (int) Math.round(seconds * RATE_HZ))
                        .mapToDouble(i -> i / RATE_HZ - seconds + 0.1)
                        .map(time -> Math.exp(-Math.pow(time / WIDTH_SECONDS, 2))
                                + BOW * Math.sin(2 * Math.PI * time / seconds))
                        .toArray();
                drawn.add(new SampleChunk(segment, next, chunk.arrival(), line));
                next += line.length;
                lastArrival = chunk.arrival();
            }
        }
        return drawn;
    }
}
