package org.physiorun.runner.devices.serial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.runner.devices.SampleChunk;
import org.physiorun.runner.devices.drivers.Decoder;
import org.physiorun.runner.devices.drivers.SampleCounter;
import org.physiorun.runner.devices.drivers.StreamLayout;

/**
 * Turns the reads of a port into chunks. Reads that follow closely are joined, under the stamp of the least delayed
 * one, so that a long run has few chunks and loses nothing of its timing.
 */
final class ChunkAssembler {
    /** After a silence this long a new chunk starts, so that samples lost in it can be placed there. */
    private static final double APART_SECONDS = 0.03;
    /** A count that is further ahead of the clock than this is of a device that has started again. */
    private static final double MOST_AHEAD_SECONDS = 1;

    private final StreamLayout layout;
    private final double rateHz;
    private final List<SampleChunk> ready = new ArrayList<>();
    private final DoubleList values = new DoubleList();
    private Decoder decoder;
    private SampleCounter counting;
    private int segment;
    private long first;
    private long next;
    private double zero = Double.POSITIVE_INFINITY;
    private double readTime;
    private double lastSample = Double.NaN;

    ChunkAssembler(StreamLayout layout, double rateHz) {
        this.layout = layout;
        this.rateHz = rateHz;
        this.decoder = layout.decoders().get();
        this.counting = new SampleCounter(layout.wrap(), this::add);
    }

    /** The port has been opened again, so the count is lost. */
    synchronized void restart() {
        close();
        segment++;
        first = 0;
        next = 0;
        decoder = layout.decoders().get();
        counting = new SampleCounter(layout.wrap(), this::add);
    }

    synchronized void take(byte[] bytes, int length, double time) {
        if (time - readTime > APART_SECONDS) {
            close();
        }
        readTime = time;
        long before = next;
        decoder.decode(bytes, length, counting);
        if (next != before) {
            stamp();
            lastSample = time;
        }
    }

    private void add(long count, double[] sample) {
        if (count != next) {
            if (values.size() > 0 && Double.isInfinite(zero)) {
                stamp();
            }
            close();
            segment += (count - next) / rateHz > readTime - lastSample + MOST_AHEAD_SECONDS ? 1 : 0;
            first = count;
        }
        Arrays.stream(sample).forEach(values::add);
        next = count + 1;
    }

    private void stamp() {
        zero = Math.min(zero, readTime - (next - 1) / rateHz);
    }

    private void close() {
        if (values.size() > 0) {
            ready.add(new SampleChunk(segment, first, zero + (next - 1) / rateHz, values.take()));
        }
        first = next;
        zero = Double.POSITIVE_INFINITY;
    }

    synchronized List<SampleChunk> drain() {
        close();
        List<SampleChunk> chunks = List.copyOf(ready);
        ready.clear();
        return chunks;
    }

    /** When the last sample came. */
    synchronized double lastSample() {
        return lastSample;
    }
}
