package org.physiorun.analysis.formats.core;

import java.nio.ByteBuffer;

/** Numbers as binary files store them. */
public final class BinaryNumbers {
    private BinaryNumbers() {}

    /** Signed and little-endian, of 1 to 8 bytes. */
    public static double whole(ByteBuffer bytes, int at, int width) {
        long value = bytes.get(at + width - 1);
        for (int i = width - 2; i >= 0; i--) {
            value = value << 8 | (bytes.get(at + i) & 0xFF);
        }
        return (double) value;
    }

    /** A value that no instrument gives is a missing one. */
    public static double finite(double value) {
        return Math.abs(value) < 1e30 ? value : Double.NaN;
    }
}
