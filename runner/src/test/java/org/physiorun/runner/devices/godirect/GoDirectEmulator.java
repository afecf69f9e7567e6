package org.physiorun.runner.devices.godirect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.physiorun.runner.devices.serial.Port;
import org.physiorun.runner.time.Clock;

/** A Go Direct sensor from the published protocol. Its sensor 1 is a heart rate, and sample n of sensor 2 is n / 4. */
@SuppressWarnings("ByteBufferBackingArray") // each buffer is allocated here
final class GoDirectEmulator implements Port {
    private static final int BATCH = 20;

    final List<String> commands = new ArrayList<>();
    final Deque<byte[]> reports = new ArrayDeque<>();
    private final boolean belt;
    private final Clock clock;
    private double period;
    private double started = Double.NaN;
    private int next;

    GoDirectEmulator(boolean belt, Clock clock) {
        this.belt = belt;
        this.clock = clock;
    }

    private static ByteBuffer packet(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN).put(1, (byte) length);
    }

    private void send(ByteBuffer packet) {
        for (int at = 0; at < packet.capacity(); at += 63) {
            int count = Math.min(63, packet.capacity() - at);
            reports.add(ByteBuffer.allocate(64)
                    .put((byte) count)
                    .put(packet.array(), at, count)
                    .array());
        }
    }

    @Override
    public boolean write(byte[] report) {
        commands.add(HexFormat.ofDelimiter(" ").withUpperCase().formatHex(report, 1, 1 + report[0]));
        int code = report[5];
        ByteBuffer reply = packet(code == 0x50 ? 154 : code == 0x55 ? 180 : 24)
                .put(0, (byte) 0x58)
                .put(4, report[5])
                .put(5, report[3]);
        switch (code) {
            case 0x55 -> reply.put(6, (belt ? "GDX-RB" : "GDX-EKG").getBytes(UTF_8));
            case 0x51, 0x56 -> reply.putInt(6, 0b110);
            case 0x50 ->
                reply.put(6, report[6])
                        .putInt(8, 7)
                        .put(14, (report[6] == 1 ? "Heart Rate" : belt ? "Force" : "EKG").getBytes(UTF_8))
                        .put(74, (belt ? "N" : "mV").getBytes(UTF_8))
                        .putInt(130, 1000)
                        .putInt(142, 10_000)
                        .putInt(146, 500);
            case 0x1B ->
                period = ByteBuffer.wrap(report).order(ByteOrder.LITTLE_ENDIAN).getInt(8) / 1e6;
            case 0x18 -> {
                started = clock.now();
                next = 0;
            }
            default -> started = Double.NaN;
        }
        send(reply);
        return true;
    }

    boolean isStarted() {
        return !Double.isNaN(started);
    }

    /** The next values, in the narrow and the wide layout by turns. Both span two reports. */
    void measure() {
        boolean wide = next / BATCH % 2 == 1;
        ByteBuffer packet = packet((wide ? 11 : 9) + 4 * BATCH)
                .put(0, (byte) 0x20)
                .put(4, (byte) (wide ? 7 : 6))
                .put(5, (byte) 4)
                .put(wide ? 9 : 7, (byte) BATCH)
                .position(wide ? 11 : 9);
        while (packet.hasRemaining()) {
            packet.putFloat(next++ / 4f);
        }
        send(packet);
    }

    @Override
    public int read(byte[] buffer) {
        if (reports.isEmpty()) {
            double due = started + (next + BATCH) * period;
            clock.waitUntil(due < clock.now() + 0.1 ? due : clock.now() + 0.1);
            if (!(clock.now() >= due)) {
                return 0;
            }
            measure();
        }
        System.arraycopy(reports.remove(), 0, buffer, 0, 64);
        return 64;
    }

    @Override
    public void close() {
        reports.clear();
    }
}
