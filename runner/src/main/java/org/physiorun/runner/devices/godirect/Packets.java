package org.physiorun.runner.devices.godirect;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Go Direct's packets, out of USB reports of 64 bytes. A report's first byte is a count, which Vernier's own client does not trust either. */
final class Packets {
    static final int REPORT_BYTES = 64;
    static final int MEASUREMENT = 0x20;
    private static final int COMMAND = 0x58;
    private static final int LEAST_BYTES = 5;

    private final ByteBuffer report = ByteBuffer.allocate(REPORT_BYTES);
    private final ByteBuffer packet = ByteBuffer.allocate(256 + REPORT_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** A command's report. Its checksum is the sum of its other bytes. */
    static byte[] command(int counter, byte[] content) {
        byte[] report = new byte[REPORT_BYTES];
        int length = 4 + content.length;
        ByteBuffer.wrap(report)
                .put((byte) length)
                .put((byte) COMMAND)
                .put((byte) length)
                .put((byte) counter)
                .put((byte) 0)
                .put(content);
        report[4] = (byte) IntStream.rangeClosed(1, length).map(i -> report[i]).sum();
        return report;
    }

    /** Each packet is valid only during its call. */
    void take(byte[] bytes, int length, Consumer<ByteBuffer> sink) {
        for (int i = 0; i < length; i++) {
            if (!report.put(bytes[i]).hasRemaining()) {
                packet.put(report.position(1));
                report.clear();
                int size = packet.get(1) & 0xFF;
                if (packet.position() >= size) {
                    if (size >= LEAST_BYTES) {
                        sink.accept(packet.slice(0, size).order(ByteOrder.LITTLE_ENDIAN));
                    }
                    packet.clear();
                }
            }
        }
    }
}
