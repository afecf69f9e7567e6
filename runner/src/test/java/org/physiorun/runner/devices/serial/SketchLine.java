package org.physiorun.runner.devices.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.runner.time.VirtualClock;

/** A sketch on a board that runs 0.2 % fast, behind a port on the virtual clock. Its ECG has a beat at 0.5 s and then every 0.84 s. */
final class SketchLine implements Port, Port.Opener {
    static final double RR_SECONDS = 0.84;
    private static final int PORT_BUFFER_BYTES = 4096;

    final VirtualClock clock = new VirtualClock();
    List<TimeSpan> leadOff = List.of();

    /** In this time nobody reads, and the port keeps only its oldest bytes. */
    TimeSpan stall = new TimeSpan(0, 0);

    private final String format;
    private final double byteSeconds;
    private final double delay;
    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    private final Deque<Map.Entry<Double, byte[]>> sending = new ArrayDeque<>();
    private double now = 1.5;
    private double sent;
    private int count;

    /** In the format, E is the ECG, M the board's ms and N a counter. */
    SketchLine(String format, int baud, double delay) {
        this.format = format;
        this.byteSeconds = 10 / 1.002 / baud;
        this.delay = delay / 1.002;
    }

    static double beatNear(double time) {
        return 0.5 + RR_SECONDS * Math.rint((time - 0.5) / RR_SECONDS);
    }

    @Override
    public Port open(int baud) {
        return this;
    }

    private void print() {
        double since = now - beatNear(now);
        long ecg = Math.round(512
                + 495 * Math.exp(-since * since / 2e-4)
                + 100 * Math.exp(-Math.pow(since - 0.25, 2) / 5e-3)
                + 2 * Math.sin(1.0 * count * count));
        String text = leadOff.stream().anyMatch(span -> span.contains(now))
                ? "!"
                : format.replaceAll("\\bE\\b", "" + ecg)
                        .replaceAll("\\bM\\b", "" + (long) (1002 * now))
                        .replaceAll("\\bN\\b", "" + count % 65_536);
        count++;
        byte[] bytes = (text.replace("/", "\r\n") + "\r\n").getBytes(UTF_8);
        sent = Math.max(sent, now) + bytes.length * byteSeconds;
        sending.add(Map.entry(sent, bytes));
        now = Math.max(now, sent - 64 * byteSeconds) + delay;
    }

    @Override
    public int read(byte[] buffer) {
        clock.waitUntil(stall.contains(clock.now()) ? stall.to() : clock.now() + 0.004);
        while (now <= clock.now()) {
            print();
        }
        while (!sending.isEmpty() && sending.element().getKey() <= clock.now()) {
            byte[] bytes = sending.remove().getValue();
            waiting.write(bytes, 0, Math.min(bytes.length, PORT_BUFFER_BYTES - waiting.size()));
        }
        int length = waiting.size();
        System.arraycopy(waiting.toByteArray(), 0, buffer, 0, length);
        waiting.reset();
        return length;
    }

    @Override
    public boolean write(byte[] bytes) {
        return true;
    }

    @Override
    public void close() {}
}
