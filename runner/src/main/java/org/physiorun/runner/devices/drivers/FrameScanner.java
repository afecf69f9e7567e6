package org.physiorun.runner.devices.drivers;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds frames of a fixed length in a stream. Data can look like a frame by chance, so after any fault it takes several
 * valid frames in a row, with counters that follow one another, to trust a place again.
 */
final class FrameScanner implements Decoder {
    /** One device's frame. Each method is given a whole frame, as unsigned bytes. */
    interface Shape {
        int length();

        boolean isValid(int[] frame);

        double[] values(int[] frame);

        default long counter(int[] frame) {
            return NO_COUNTER;
        }
    }

    private final Shape shape;
    private final long wrap;
    private final int proofFrames;
    private final int[] window;
    private int filled;
    private boolean inStep;
    private boolean started;
    private long counter;
    private long skipped;
    private long garbage;

    FrameScanner(Shape shape, long wrap, int proofFrames) {
        this.shape = shape;
        this.wrap = wrap;
        this.proofFrames = proofFrames;
        this.window = new int[proofFrames * shape.length()];
    }

    @Override
    public void decode(byte[] bytes, int length, Sink sink) {
        for (int i = 0; i < length; i++) {
            accept(bytes[i] & 0xFF, sink);
        }
    }

    void accept(int value, Sink sink) {
        window[filled++] = value;
        if (inStep && filled == shape.length()) {
            inStep = follows(frame(0), counter);
            if (inStep) {
                emit(1, sink);
            }
        }
        if (!inStep && filled == window.length) {
            inStep = shape.isValid(frame(0))
                    && IntStream.range(1, proofFrames).allMatch(i -> follows(frame(i), shape.counter(frame(i - 1))));
            if (inStep) {
                emit(proofFrames, sink);
            } else {
                System.arraycopy(window, 1, window, 0, --filled);
                skipped++;
                garbage++;
            }
        }
    }

    private boolean follows(int[] frame, long before) {
        return shape.isValid(frame) && (wrap == 0 || shape.counter(frame) == (before + 1) % wrap);
    }

    /**
     * Without a counter, a few bytes that were passed over tell how many frames were spoilt. Many may be text or noise
     * that took no sample's place, so they only break the signal, and the clock fit finds how much is missing.
     */
    private void emit(int frames, Sink sink) {
        skipped = skipped > 4L * shape.length() ? 1 : skipped;
        for (int i = 0; i < frames; i++) {
            double[] values = shape.values(frame(i));
            for (; wrap == 0 && started && skipped > 0; skipped -= shape.length()) {
                sink.take(NO_COUNTER, ChannelWiring.missing(values.length));
            }
            counter = shape.counter(frame(i));
            sink.take(counter, values);
            started = true;
            skipped = 0;
        }
        filled = 0;
    }

    private int[] frame(int place) {
        return Arrays.copyOfRange(window, place * shape.length(), (place + 1) * shape.length());
    }

    @Override
    public long garbage() {
        return garbage;
    }
}
