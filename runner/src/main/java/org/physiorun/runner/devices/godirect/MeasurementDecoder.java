package org.physiorun.runner.devices.godirect;

import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.runner.devices.drivers.Decoder;

/** One sensor's values. Packets have no count, so a loss shows only in the times of arrival. */
final class MeasurementDecoder implements Decoder {
    private final Packets packets = new Packets();
    private final int sensor;
    private long garbage;

    MeasurementDecoder(int sensor) {
        this.sensor = sensor;
    }

    @Override
    public void decode(byte[] bytes, int length, Decoder.Sink sink) {
        packets.take(bytes, length, packet -> {
            int kind = packet.get(4);
            if (packet.get(0) != Packets.MEASUREMENT || kind < 0x06 || kind > 0x0B) {
                return;
            }
            int first = kind == 0x06 ? 9 : kind == 0x07 ? 11 : 8;
            if (packet.limit() < first) {
                garbage += packet.limit();
                return;
            }
            int mask = kind == 0x06
                    ? packet.getChar(5)
                    : kind == 0x07 ? packet.getInt(5) : packet.get(6) == sensor ? 1 << sensor : 0;
            int count = packet.get(kind == 0x07 ? 9 : 7) & 0xFF;
            int width = Integer.bitCount(mask);
            boolean whole = first + 4 * count * width <= packet.limit();
            garbage += whole ? 0 : packet.limit();
            for (int i = 0; i < count && whole && (mask >>> sensor & 1) == 1; i++) {
                int at = first + 4 * (i * width + Integer.bitCount(mask & ((1 << sensor) - 1)));
                sink.take(NO_COUNTER, new double[] {
                    kind == 0x09 || kind == 0x0B
                            ? (double) packet.getInt(at)
                            : BinaryNumbers.finite(packet.getFloat(at))
                });
            }
        });
    }

    @Override
    public long garbage() {
        return garbage;
    }
}
