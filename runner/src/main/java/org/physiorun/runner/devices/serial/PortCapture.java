package org.physiorun.runner.devices.serial;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.timing.ClockFit;
import org.physiorun.runner.devices.drivers.Decoder;
import org.physiorun.runner.devices.drivers.Driver;
import org.physiorun.runner.devices.drivers.SampleCounter;
import org.physiorun.runner.devices.drivers.StreamLayout;
import org.physiorun.runner.time.Clock;

/** What a port sent while it was listened to, and when. */
final class PortCapture {
    /** Before this, what comes may be a backlog. */
    private static final double SETTLE_SECONDS = 0.6;

    private static final double MEASURE_SECONDS = 1.7;
    private static final int MOST_BYTES = 4 << 20;
    private static final int LEAST_SAMPLES = 4;

    private record Read(double time, byte[] bytes) {}

    /**
     * How well a layout fits what was heard.
     *
     * @param sense the share of the bytes, after the start, that were samples
     * @param rateHz empty where too little came to measure it
     */
    record Fit(double sense, OptionalDouble rateHz) {
        boolean isGood() {
            return sense > 0.6 && rateHz.isPresent();
        }
    }

    private final List<Read> reads = new ArrayList<>();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Port port;
    private final Clock clock;
    private double since = Double.NaN;
    private boolean gone;

    PortCapture(Port port, Clock clock) {
        this.port = port;
        this.clock = clock;
    }

    /** Sends commands, and keeps the replies as text. */
    void send(List<Driver.Command> commands) {
        for (Driver.Command command : commands) {
            gone |= !port.write(command.bytes());
            double end = clock.now() + command.pauseSeconds();
            while (!gone && clock.now() < end) {
                readOnce();
            }
        }
        reads.clear();
        since = Double.NaN;
    }

    /** Waits for a stream, and listens to it long enough to measure it. A greeting and then a pause is no stream yet. */
    void listen(double bootSeconds) {
        double patience = clock.now() + bootSeconds;
        while (!gone
                && bytes.size() < MOST_BYTES
                && (Double.isNaN(since)
                        ? clock.now() < patience
                        : clock.now() < since + SETTLE_SECONDS + MEASURE_SECONDS)) {
            readOnce();
            if (!reads.isEmpty() && clock.now() < patience && clock.now() - reads.get(reads.size() - 1).time > 0.8) {
                since = Double.NaN;
            }
        }
    }

    private void readOnce() {
        byte[] buffer = new byte[8192];
        int count = port.read(buffer);
        gone |= count < 0;
        if (count > 0) {
            reads.add(new Read(clock.now(), Arrays.copyOf(buffer, count)));
            bytes.write(buffer, 0, count);
            since = Double.isNaN(since) ? clock.now() : since;
        }
    }

    boolean isGone() {
        return gone;
    }

    boolean isSilent() {
        return reads.isEmpty();
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }

    String text() {
        return bytes.toString(StandardCharsets.ISO_8859_1);
    }

    /** NaN where too little came to measure it. */
    double bytesPerSecond() {
        ClockFit line = new ClockFit();
        long count = 0;
        for (Read read : reads) {
            count += read.bytes.length;
            if (isSettled(read)) {
                line.add((double) count, read.time);
            }
        }
        return 1 / line.period().orElse(Double.NaN);
    }

    double linesPerSecond() {
        return reads.stream()
                        .filter(this::isSettled)
                        .mapToLong(read -> IntStream.range(0, read.bytes.length)
                                .filter(i -> read.bytes[i] == '\n')
                                .count())
                        .sum()
                / MEASURE_SECONDS;
    }

    private boolean isSettled(Read read) {
        return read.time >= since + SETTLE_SECONDS;
    }

    Fit fit(StreamLayout layout) {
        Decoder decoder = layout.decoders().get();
        AtomicLong last = new AtomicLong(-1);
        SampleCounter counting = new SampleCounter(layout.wrap(), (count, values) -> last.set(count));
        ClockFit line = new ClockFit();
        long heard = 0;
        long garbage = 0;
        for (Read read : reads) {
            long countBefore = last.get();
            long garbageBefore = decoder.garbage();
            decoder.decode(read.bytes, read.bytes.length, counting);
            if (isSettled(read)) {
                heard += read.bytes.length;
                garbage += decoder.garbage() - garbageBefore;
                if (last.get() > countBefore) {
                    line.add((double) last.get(), read.time);
                }
            }
        }
        return new Fit(
                1 - (double) garbage / Math.max(1, heard),
                line.reach() < LEAST_SAMPLES
                        ? OptionalDouble.empty()
                        : line.period().stream()
                                .filter(period -> period > 0)
                                .map(period -> 1 / period)
                                .findFirst());
    }

    /** Hands what was heard to the device that goes on listening. */
    void replay(ObjDoubleConsumer<byte[]> listener) {
        reads.forEach(read -> listener.accept(read.bytes, read.time));
    }
}
