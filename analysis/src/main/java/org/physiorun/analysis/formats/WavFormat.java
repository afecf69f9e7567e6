package org.physiorun.analysis.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.protocols.support.BadInput;

/** Uncompressed WAV, in which sound cards and Backyard Brains' recorder save a signal. */
final class WavFormat implements Format {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;

    @Override
    public boolean recognises(FileBytes source) {
        return source.head().startsWith("RIFF") && source.head().startsWith("WAVE", 8);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        ByteBuffer bytes = source.binary();
        Optional<ByteBuffer> format = Optional.empty();
        for (long at = 12; at + 8 <= bytes.limit(); ) {
            String id = FileBytes.string(bytes, (int) at, 4);
            long size = Integer.toUnsignedLong(bytes.getInt((int) at + 4));
            long left = bytes.limit() - at - 8;
            // A recorder that was not stopped leaves the length of its data at 0 or at the most.
            boolean open = id.equals("data") && (size == 0 || size > left);
            ByteBuffer chunk = bytes.slice((int) at + 8, (int) (open ? left : Math.min(size, left)))
                    .order(ByteOrder.LITTLE_ENDIAN);
            if (id.equals("data")) {
                return new FileContents(
                        tracks(
                                source,
                                format.orElseThrow(() -> source.damaged("it does not say how its samples are stored")),
                                chunk),
                        List.of(),
                        open
                                ? List.of("the file is not as long as its header says. What is there is read.")
                                : List.of());
            }
            format = id.equals("fmt ") && chunk.limit() >= 16 ? Optional.of(chunk) : format;
            at += 8 + size + size % 2;
        }
        throw source.damaged("it has no samples");
    }

    private static List<Track> tracks(FileBytes source, ByteBuffer format, ByteBuffer data) {
        int coding = format.getChar(0) == EXTENSIBLE && format.limit() >= 26 ? format.getChar(24) : format.getChar(0);
        int channels = format.getChar(2);
        int width = (format.getChar(14) + 7) / 8;
        if (channels == 0
                || !((coding == PCM && width >= 1 && width <= 4) || (coding == FLOAT && (width == 4 || width == 8)))) {
            throw BadInput.in(source.file(), "this WAV file is compressed or damaged. Save it as plain PCM.");
        }
        SizeLimits.channels(source.file(), channels);
        double rate = SizeLimits.rate(source.file(), format.getInt(4));
        int frames = SizeLimits.samples(source.file(), data.limit() / (channels * width), 0);
        return IntStream.range(0, channels)
                .mapToObj(channel -> Track.sampled(
                        channel + 1,
                        "",
                        "",
                        rate,
                        0,
                        () -> IntStream.range(0, frames)
                                .mapToDouble(i -> sample(data, (i * channels + channel) * width, width, coding))
                                .toArray()))
                .toList();
    }

    private static double sample(ByteBuffer data, int at, int width, int coding) {
        if (coding == FLOAT) {
            return BinaryNumbers.finite(width == 4 ? data.getFloat(at) : data.getDouble(at));
        }
        return width == 1 ? (data.get(at) & 0xFF) - 128 : BinaryNumbers.whole(data, at, width);
    }
}
