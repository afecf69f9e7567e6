package org.physiorun.runner.devices.serial;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.timing.ClockFit;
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

    /** How much of the past tells the pace, should the computer stall. */
    private static final double RECENT_SECONDS = 15;

    /** A sketch may keep another pace while a lead is off, so after this long its lines no longer count as time. */
    private static final double LEAD_OFF_SECONDS = 0.2;

    private record Arrival(long count, double time) {}

    private final StreamLayout layout;
    private final double rateHz;
    private final List<SampleChunk> ready = new ArrayList<>();
    private final DoubleList values = new DoubleList();
    private final Deque<Arrival> recent = new ArrayDeque<>();
    private @Nullable StallBacklog backlog;
    private Decoder decoder;
    private SampleCounter counting;
    private int segment;
    private long leadOffSamples;
    private long first;
    private long next;
    private double zero = Double.POSITIVE_INFINITY;
    private double readTime;
    private double lastSample = Double.NaN;

    ChunkAssembler(StreamLayout layout, double rateHz) {
        this.layout = layout;
        this.rateHz = rateHz;
        this.decoder = layout.decoders().get();
        this.counting = new SampleCounter(layout.wrap(), this::receive);
    }

    /** The port has been opened again, so the count is lost. */
    synchronized void restart() {
        release();
        recent.clear();
        close();
        segment++;
        first = 0;
        next = 0;
        decoder = layout.decoders().get();
        counting = new SampleCounter(layout.wrap(), this::receive);
    }

    /** What came while the device was being identified is not recorded. */
    synchronized void discard() {
        drain();
        recent.clear();
    }

    /** The reader has not run for a while, until this time. */
    synchronized void stalled(double woke) {
        release();
        close();
        ClockFit fit = new ClockFit();
        recent.forEach(arrival -> fit.add((double) arrival.count, arrival.time));
        double period = fit.reach() < 2 * rateHz ? 1 / rateHz : fit.period().orElseThrow();
        backlog =
                new StallBacklog(woke, period, recent.isEmpty() ? lastSample - (next - 1) * period : fit.start(period));
    }

    /** Takes one read, which may be empty. */
    synchronized void take(byte[] bytes, int length, double time) {
        if (backlog != null) {
            StallBacklog held = backlog;
            readTime = time;
            decoder.decode(bytes, length, counting);
            if (held.isComplete(time)) {
                release();
            }
        } else if (length > 0) {
            if (time - readTime > APART_SECONDS) {
                close();
            }
            readTime = time;
            long before = next;
            decoder.decode(bytes, length, counting);
            if (next != before && values.size() > 0) {
                stamp();
                lastSample = time;
                recent.add(new Arrival(next - 1, time));
                while (recent.element().time < time - RECENT_SECONDS) {
                    recent.remove();
                }
            }
        }
    }

    private void receive(long count, double[] sample) {
        if (backlog == null) {
            add(count, sample);
        } else {
            backlog.add(new StallBacklog.Sample(count, sample, readTime));
        }
    }

    /** After a loss the count cannot be trusted, so what follows is a new segment, timed by its own arrivals. */
    private void release() {
        StallBacklog held = backlog;
        if (held == null) {
            return;
        }
        backlog = null;
        double now = readTime;
        for (StallBacklog.Sample sample : held.continuing()) {
            readTime = sample.arrival();
            add(sample.count(), sample.values());
            if (values.size() > 0) {
                stamp();
            }
        }
        close();
        readTime = now;
        lastSample = now;
        if (held.hasLoss()) {
            segment++;
            recent.clear();
            first = 0;
            next = 0;
            counting = new SampleCounter(layout.wrap(), this::receive);
        }
    }

    private void add(long count, double[] sample) {
        boolean wasOff = leadOffSamples > LEAD_OFF_SECONDS * rateHz;
        leadOffSamples = layout.wrap() == 0 && Arrays.stream(sample).allMatch(Double::isNaN) ? leadOffSamples + 1 : 0;
        if (wasOff) {
            if (values.size() > 0 && Double.isInfinite(zero)) {
                stamp();
            }
            close();
            recent.clear();
            lastSample = readTime;
            first = count;
            next = count;
            if (leadOffSamples > 0) {
                return;
            }
            segment++;
        }
        if (count != next) {
            if (values.size() > 0 && Double.isInfinite(zero)) {
                stamp();
            }
            close();
            if ((count - next) / rateHz > readTime - lastSample + MOST_AHEAD_SECONDS) {
                segment++;
                recent.clear();
            }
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
