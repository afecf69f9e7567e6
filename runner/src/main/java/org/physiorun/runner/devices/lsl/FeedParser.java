package org.physiorun.runner.devices.lsl;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.xdf.XdfInfo;
import org.physiorun.protocols.support.Words;

/** Turns an outlet's answer into stamped samples, however its bytes are split. The protocol has no framing, so any fault ends the connection. */
final class FeedParser {
    static final double TEST_STAMP = 123_456.789;
    static final int TEST_SAMPLES = 2;
    static final byte STAMPED = 2;
    private static final byte DEDUCED = 1;
    private static final int MOST_HEADER_BYTES = 4096;

    interface Sink {
        void take(double stamp, double[] values);
    }

    private final XdfInfo info;
    private final StringBuilder header = new StringBuilder();
    private final ByteBuffer sample;
    private boolean answered;
    private int tests;
    private double stamp = Double.NaN;

    FeedParser(XdfInfo info) {
        this.info = info;
        sample = ByteBuffer.allocate(
                1 + Double.BYTES + info.width() * info.labels().size());
    }

    /** Whether the outlet has shown that it is understood. */
    boolean isReady() {
        return tests == TEST_SAMPLES;
    }

    void parse(byte[] bytes, int length, Sink sink) throws IOException {
        for (int at = 0; at < length; ) {
            if (!answered) {
                header((char) bytes[at++]);
                continue;
            }
            byte tag = sample.position() == 0 ? bytes[at] : sample.get(0);
            if (tag != STAMPED && tag != DEDUCED) {
                throw new IOException("its samples are out of step");
            }
            sample.limit(sample.capacity() - (tag == STAMPED ? 0 : Double.BYTES));
            int count = Math.min(length - at, sample.remaining());
            sample.put(bytes, at, count);
            at += count;
            if (!sample.hasRemaining()) {
                sample(tag, sink);
                sample.clear();
            }
        }
    }

    private void header(char next) throws IOException {
        header.append(next);
        if (header.length() > MOST_HEADER_BYTES) {
            throw new IOException("its answer has no end");
        }
        if (next == '\n' && header.toString().endsWith(LslClient.END + LslClient.END)) {
            String text = header.toString().toLowerCase(Locale.ROOT);
            if (!text.matches("(?s)lsl/1\\d\\d 200 .*data-protocol-version: *110\r.*")) {
                throw new IOException("it answers " + Words.quote(header.substring(0, header.indexOf(LslClient.END)))
                        + ", and not in protocol 1.10");
            }
            sample.order(text.matches("(?s).*\nbyte-order: *4321.*") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            answered = true;
        }
    }

    private void sample(byte tag, Sink sink) throws IOException {
        sample.position(1);
        stamp = tag == STAMPED ? sample.getDouble() : stamp + (info.rateHz() > 0 ? 1 / info.rateHz() : 0);
        double[] values = new double[info.labels().size()];
        Arrays.setAll(values, i -> BinaryNumbers.finite(value()));
        if (isReady()) {
            sink.take(stamp, values);
        } else if (stamp == TEST_STAMP && values[0] == testValue()) {
            tests++;
            stamp = Double.NaN;
        } else {
            throw new IOException("its test samples are not those of its format");
        }
    }

    private double value() {
        return switch (info.width()) {
            case 1 -> sample.get();
            case 2 -> sample.getShort();
            case 4 -> info.floating() ? (double) sample.getFloat() : (double) sample.getInt();
            default -> info.floating() ? sample.getDouble() : (double) sample.getLong();
        };
    }

    /** What the protocol prescribes for the first channel. */
    private double testValue() {
        return (tests == 0 ? 4 : 2)
                + switch (info.width()) {
                    case 1 -> 1;
                    case 2 -> 257;
                    case 4 -> info.floating() ? 0 : 65_537;
                    default -> info.floating() ? 16_777_217 : 2_147_483_649.0;
                };
    }
}
