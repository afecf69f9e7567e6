package org.physiorun.runner.devices.lsl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.runner.devices.SampleChunk;

/** Gathers samples that each have a time into chunks, under the stamp of the least delayed one. */
final class StampedChunks {
    /** A leap in the stamps starts a new chunk, so that samples lost in it can be placed there. */
    private static final double APART_SECONDS = 0.005;

    private final double rateHz;
    private final List<SampleChunk> ready = new ArrayList<>();
    private final DoubleList values = new DoubleList();
    private int segment;
    private long first;
    private long next;
    private double last;
    private double arrival = Double.POSITIVE_INFINITY;

    /** With a rate of 0, each value is a chunk. */
    StampedChunks(double rateHz) {
        this.rateHz = rateHz;
    }

    synchronized void add(double time, double[] sample) {
        if (rateHz == 0 || time - last > APART_SECONDS + 1.5 / rateHz) {
            close();
        }
        Arrays.stream(sample).forEach(values::add);
        arrival = Math.min(time, arrival + 1 / rateHz);
        last = time;
        next++;
    }

    /** The count is lost. */
    synchronized void restart() {
        close();
        segment++;
    }

    synchronized List<SampleChunk> drain() {
        close();
        List<SampleChunk> chunks = List.copyOf(ready);
        ready.clear();
        return chunks;
    }

    private void close() {
        if (next > first) {
            ready.add(new SampleChunk(segment, first, arrival, values.take()));
        }
        first = next;
        arrival = Double.POSITIVE_INFINITY;
    }
}
