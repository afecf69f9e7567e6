package org.physiorun.analysis.formats.acq;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.SizeLimits;

/**
 * What an AcqKnowledge file says before its samples.
 *
 * @param baseRateHz the rate of the ticks, of which each channel takes every n-th
 * @param end where the header ends
 */
record AcqHeader(int revision, double baseRateHz, boolean compressed, List<AcqHeader.Entry> channels, int end) {
    private static final int FIRST_REVISION = 30;
    private static final int FIRST_COMPRESSED = 41;
    private static final int FIRST_NEW = 61;
    private static final int FIRST_WITH_EXTRA_BLOCKS = 124;
    private static final int MOST_STRAY_BYTES = 4096;

    /** One channel. Samples of 2 bytes are to be scaled, and those of 8 are doubles. */
    record Entry(String name, String unit, int count, int divider, int width, double scale, double offset) {}

    /** The format has no signature, so a file is told by first fields that make sense in one byte order. */
    static Optional<ByteOrder> order(ByteBuffer start) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .filter(order -> {
                    ByteBuffer bytes = start.duplicate().order(order);
                    return bytes.limit() >= 24
                            && bytes.getInt(2) >= FIRST_REVISION
                            && bytes.getInt(2) < 256
                            && bytes.getInt(6) >= 24
                            && bytes.getInt(6) < 1 << 20
                            && bytes.getShort(10) > 0
                            && bytes.getDouble(16) > 1e-6
                            && bytes.getDouble(16) < 1e8;
                })
                .findFirst();
    }

    static AcqHeader read(FileBytes source, ByteBuffer bytes) {
        int revision = bytes.getInt(2);
        boolean old = revision < FIRST_NEW;
        int count = bytes.getShort(10);
        SizeLimits.channels(source.file(), count);
        int at = bytes.getInt(6);
        for (int n = revision >= FIRST_WITH_EXTRA_BLOCKS ? bytes.getShort(2398) : 0; n > 0; n--) {
            at += bytes.getInt(at);
        }
        int[] starts = new int[count];
        for (int i = 0; i < count; i++) {
            starts[i] = at;
            if (bytes.getInt(at) < 108 || bytes.getInt(at + 88) < 0) {
                throw source.damaged("the header of channel " + (i + 1) + " makes no sense");
            }
            at += bytes.getInt(at);
        }
        int after = at + (old ? bytes.getShort(at) : bytes.getInt(at));
        int types = IntStream.range(after, after + MOST_STRAY_BYTES)
                .filter(first -> IntStream.range(0, count).allMatch(i -> isType(bytes, first + 4 * i)))
                .findFirst()
                .orElseThrow(() -> source.damaged("its header does not say how the samples are stored"));
        int divider = old ? 250 : 152;
        return new AcqHeader(
                revision,
                1000 / bytes.getDouble(16),
                revision >= FIRST_COMPRESSED && bytes.getInt(old ? 1936 : 972) != 0,
                IntStream.range(0, count)
                        .mapToObj(i -> new Entry(
                                FileBytes.terminated(bytes, starts[i] + 6, 40),
                                FileBytes.terminated(bytes, starts[i] + 68, 20),
                                bytes.getInt(starts[i] + 88),
                                bytes.getInt(starts[i]) < divider + 2
                                        ? 1
                                        : Math.max(1, bytes.getChar(starts[i] + divider)),
                                bytes.getShort(types + 4 * i),
                                bytes.getDouble(starts[i] + 92),
                                bytes.getDouble(starts[i] + 100)))
                        .toList(),
                types + 4 * count);
    }

    private static boolean isType(ByteBuffer bytes, int at) {
        int type = bytes.getShort(at + 2);
        return bytes.getShort(at) == 2 ? type == 2 : bytes.getShort(at) == 8 && (type == 0 || type == 1);
    }

    boolean isOld() {
        return revision < FIRST_NEW;
    }

    /** The length of all the samples, unpacked. */
    long sampleBytes() {
        return channels.stream()
                .mapToLong(channel -> (long) channel.count * channel.width)
                .sum();
    }

    double seconds() {
        return channels.stream()
                        .mapToDouble(channel -> (double) channel.count * channel.divider)
                        .max()
                        .orElse(0)
                / baseRateHz;
    }
}
