package org.physiorun.analysis.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;

/** BIOPAC files at 1000 ticks a second: three doubles of force at 125 Hz, and an ECG of scaled whole numbers at 250 Hz. */
@SuppressWarnings("ByteBufferBackingArray") // each buffer is allocated here
final class AcqFiles {
    private static final double[] FORCE = {1.5, 2.5, 3.5};

    private AcqFiles() {}

    /** The markers are by tick. Those named "Segment" start one. */
    static byte[] of(int revision, boolean packed, double[] ecg, Map<Integer, String> markers) throws IOException {
        boolean old = revision < 61;
        ByteBuffer bytes =
                ByteBuffer.allocate(4000 + 2 * ecg.length).order(old ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        bytes.putInt(2, revision)
                .putInt(6, 2400)
                .putShort(10, (short) 2)
                .putDouble(16, 1)
                .putInt(old ? 1936 : 972, packed ? 1 : 0)
                .position(2400);
        if (revision >= 124) {
            bytes.putShort(2398, (short) 1).putInt(8).putInt(0);
        }
        for (int channel = 0; channel < 2; channel++) {
            int at = bytes.position();
            bytes.putInt(260)
                    .put(at + 6, (channel == 0 ? "Force" : "ECG - ECG100C").getBytes(UTF_8))
                    .put(at + 68, "mV".getBytes(UTF_8))
                    .putInt(at + 88, channel == 0 ? FORCE.length : ecg.length)
                    .putDouble(at + 92, 0.5)
                    .putDouble(at + 100, 1)
                    .putShort(at + (old ? 250 : 152), (short) (channel == 0 ? 8 : 4))
                    .position(at + 260);
        }
        (old ? bytes.putShort((short) 4).putShort((short) 0) : bytes.putInt(4)).put(new byte[3]);
        IntStream.of(8, 1, 2, 2).forEach(value -> bytes.putShort((short) value));
        for (int i = 0; i < ecg.length && !packed; i++) {
            if (i % 2 == 0 && i / 2 < FORCE.length) {
                bytes.putDouble(FORCE[i / 2]);
            }
            bytes.putShort((short) (2 * (ecg[i] - 1)));
        }
        byte[] dates = new byte[revision >= 128 ? 16 : revision >= 121 ? 8 : 0];
        bytes.putInt(0)
                .putInt(markers.size() + (old ? 0 : 1))
                .put(new byte[old ? 0 : 17])
                .put(dates);
        new TreeMap<>(markers).forEach((tick, text) -> {
            bytes.putInt(tick)
                    .put(new byte[revision < 36 ? 4 : 6])
                    .put((old ? "" : text.startsWith("Segment") ? "apnd" : "defl").getBytes(UTF_8))
                    .put(dates);
            bytes.putShort((short) (text.length() + (old && revision >= 36 ? 0 : 1)))
                    .put((text + "\0").getBytes(UTF_8));
        });
        if (packed) {
            ByteBuffer force = SampleFiles.little(8 * FORCE.length);
            force.asDoubleBuffer().put(FORCE);
            ByteBuffer counts = SampleFiles.little(2 * ecg.length);
            Arrays.stream(ecg).forEach(value -> counts.putShort((short) (2 * (value - 1))));
            for (ByteBuffer samples : List.of(force, counts)) {
                ByteArrayOutputStream stream = new ByteArrayOutputStream();
                try (OutputStream out = new DeflaterOutputStream(stream)) {
                    out.write(samples.array());
                }
                bytes.putInt(60)
                        .putChar((char) 0xB00F)
                        .put(new byte[38])
                        .putInt(1)
                        .putInt(0)
                        .putInt(samples.limit())
                        .putInt(stream.size())
                        .put((byte) 'x')
                        .put(stream.toByteArray());
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }
}
