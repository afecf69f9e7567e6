package org.physiorun.analysis.formats.wfdb;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.physiorun.protocols.support.BadInput;

/** The ways in which WFDB stores samples. The lowest value of each marks a missing sample. */
enum WfdbStorage {
    FORMAT_16(16, 16),
    FORMAT_24(24, 24),
    FORMAT_32(32, 32),
    FORMAT_61(61, 16),
    FORMAT_80(80, 8),
    FORMAT_160(160, 16),
    FORMAT_212(212, 12);

    private final int code;
    private final int bits;

    WfdbStorage(int code, int bits) {
        this.code = code;
        this.bits = bits;
    }

    static WfdbStorage of(Path header, int code) {
        return Arrays.stream(values())
                .filter(storage -> storage.code == code)
                .findFirst()
                .orElseThrow(() -> BadInput.in(
                        header,
                        "WFDB format " + code + " is not read. Convert the record to format 16 with WFDB's xform."));
    }

    long samplesIn(long bytes) {
        return Math.max(0, bytes) * 8 / bits;
    }

    int missing() {
        return -1 << (bits - 1);
    }

    /** The stored value of a sample, counted across all the signals of the file. */
    int sample(ByteBuffer bytes, int offset, long index) {
        int at = offset + (int) (index * bits / 8);
        int first = bytes.get(at) & 0xFF;
        return switch (this) {
            case FORMAT_16 -> first | bytes.get(at + 1) << 8;
            case FORMAT_24 -> first | (bytes.get(at + 1) & 0xFF) << 8 | bytes.get(at + 2) << 16;
            case FORMAT_32 ->
                first | (bytes.get(at + 1) & 0xFF) << 8 | (bytes.get(at + 2) & 0xFF) << 16 | bytes.get(at + 3) << 24;
            case FORMAT_61 -> bytes.get(at) << 8 | (bytes.get(at + 1) & 0xFF);
            case FORMAT_80 -> first - 128;
            case FORMAT_160 -> (first | (bytes.get(at + 1) & 0xFF) << 8) - 32_768;
            case FORMAT_212 ->
                index % 2 == 0
                        ? first | (bytes.get(at + 1) << 28) >> 20
                        : (bytes.get(at + 1) & 0xFF) | (bytes.get(at) >> 4) << 8;
        };
    }
}
