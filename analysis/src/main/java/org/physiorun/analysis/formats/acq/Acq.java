package org.physiorun.analysis.formats.acq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Decompression;

/** BIOPAC's .acq, of either byte order, compressed or not. Student Lab gives its files no ending. */
public final class Acq implements Format {
    private static final int PACKED_HEADER_BYTES = 60;
    private static final char PACKED_SIGNATURE = 0xB00F;

    @Override
    public boolean recognises(FileBytes source) {
        return AcqHeader.order(ByteBuffer.wrap(source.head().getBytes(ISO_8859_1)))
                .isPresent();
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        ByteBuffer bytes = source.binary();
        bytes.order(AcqHeader.order(bytes).orElseThrow());
        AcqHeader header = source.decode("its header", () -> AcqHeader.read(source, bytes));
        long markersAt = header.end() + (header.compressed() ? 0 : header.sampleBytes());
        if (markersAt > bytes.limit()) {
            throw source.damaged("it ends before its samples do");
        }
        Decompression.check(source.file(), bytes.limit(), header.sampleBytes());
        List<ByteBuffer> packed =
                header.compressed() ? source.decode("its samples", () -> packed(bytes, header)) : List.of();
        List<Track> tracks = IntStream.range(0, header.channels().size())
                .mapToObj(i -> {
                    AcqHeader.Entry channel = header.channels().get(i);
                    SizeLimits.samples(source.file(), channel.count(), 0);
                    return Track.sampled(
                            i + 1,
                            channel.name(),
                            channel.unit(),
                            SizeLimits.rate(source.file(), header.baseRateHz() / channel.divider()),
                            0,
                            () -> source.decode(
                                    "channel " + (i + 1),
                                    () -> header.compressed()
                                            ? unpacked(
                                                    Decompression.inflate(
                                                            source.file(),
                                                            bytes.limit(),
                                                            packed.get(i).duplicate()),
                                                    channel)
                                            : interleaved(bytes, header, i)));
                })
                .toList();
        List<String> warnings = new ArrayList<>();
        AcqMarkers markers = AcqMarkers.NONE;
        try {
            markers = source.decode("its markers", () -> AcqMarkers.read(source, bytes, header, (int) markersAt));
        } catch (BadInput e) {
            warnings.add("its markers are damaged, and are not read.");
        }
        return new FileContents(tracks, markers.all(), warnings).pausedAt(markers.segments());
    }

    /** In the last round of the slowest channel, AcqKnowledge drops a sample where one channel has ended. What follows is out of step, and is left out. */
    private static double[] interleaved(ByteBuffer bytes, AcqHeader header, int index) {
        AcqHeader.Entry channel = header.channels().get(index);
        double[] values = values(bytes, channel, sample -> place(header, index, sample));
        LongSummaryStatistics ends = header.channels().stream()
                .mapToLong(each -> (long) each.count() * each.divider())
                .summaryStatistics();
        if (header.channels().stream().anyMatch(each -> ends.getMax() - ends.getMin() <= each.divider())) {
            Arrays.fill(
                    values,
                    (int) ((ends.getMin() + channel.divider() - 1) / channel.divider()),
                    values.length,
                    Double.NaN);
        }
        return values;
    }

    /** Samples are stored tick by tick, each channel's only at its own ticks and while it has some left. */
    private static int place(AcqHeader header, int channel, int sample) {
        long tick = (long) sample * header.channels().get(channel).divider();
        long at = header.end();
        for (int i = 0; i < header.channels().size(); i++) {
            AcqHeader.Entry other = header.channels().get(i);
            long before = (tick + other.divider() - (i < channel ? 0 : 1)) / other.divider();
            at += other.width() * Math.min(before, other.count());
        }
        return (int) at;
    }

    /** Each channel's zlib stream. The journal before them differs from one revision to the next, so their headers are sought. */
    private static List<ByteBuffer> packed(ByteBuffer bytes, AcqHeader header) {
        List<ByteBuffer> streams = new ArrayList<>();
        int at = header.end();
        while (streams.size() < header.channels().size()) {
            if (bytes.getInt(at) == PACKED_HEADER_BYTES && bytes.getChar(at + 4) == PACKED_SIGNATURE) {
                int start = at + PACKED_HEADER_BYTES + bytes.getInt(at + 44) + bytes.getInt(at + 48);
                streams.add(bytes.slice(start, bytes.getInt(at + 56)));
                at = start + bytes.getInt(at + 56);
            } else {
                at++;
            }
        }
        return streams;
    }

    /** These samples are little-endian even in a big-endian file. */
    private static double[] unpacked(InputStream stream, AcqHeader.Entry channel) throws IOException {
        try (stream) {
            return values(
                    ByteBuffer.wrap(stream.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN),
                    channel,
                    sample -> sample * channel.width());
        }
    }

    private static double[] values(ByteBuffer bytes, AcqHeader.Entry channel, IntUnaryOperator place) {
        return IntStream.range(0, channel.count())
                .map(place)
                .mapToDouble(at -> channel.width() == Short.BYTES
                        ? bytes.getShort(at) * channel.scale() + channel.offset()
                        : bytes.getDouble(at))
                .map(BinaryNumbers::finite)
                .toArray();
    }
}
