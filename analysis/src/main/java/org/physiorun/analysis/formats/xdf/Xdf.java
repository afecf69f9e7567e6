package org.physiorun.analysis.formats.xdf;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;

/** XDF, in which Lab Streaming Layer's recorder saves its streams. All come onto the recorder's clock, counted from the first sample. */
public final class Xdf implements Format {
    private static final int STREAM_HEADER = 2;
    private static final int SAMPLES = 3;
    private static final int CLOCK_OFFSET = 4;
    private static final ByteBuffer BOUNDARY = ByteBuffer.wrap(
                    HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4"))
            .asReadOnlyBuffer();

    @Override
    public boolean recognises(FileBytes source) {
        return source.head().startsWith("XDF:");
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        ByteBuffer bytes = source.binary();
        Map<Integer, XdfStream> streams = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        bytes.position(4);
        long unread = 0;
        while (bytes.hasRemaining()) {
            int start = bytes.position();
            try {
                int length = length(bytes);
                int end = bytes.position() + length;
                chunk(source, bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).limit(end), streams);
                bytes.position(end);
            } catch (BufferUnderflowException e) {
                bytes.position(afterBoundary(bytes, start + 1));
                unread += bytes.position() - start;
            }
        }
        if (unread > 0) {
            warnings.add("the file is damaged or cut short, and " + Math.max(1, 100 * unread / bytes.limit())
                    + " % of it cannot be read. The rest is read.");
        }
        Map<XdfStream, double[]> times = new LinkedHashMap<>();
        streams.values().stream()
                .filter(stream -> stream.count() > 0)
                .forEach(stream -> times.put(stream, stream.times()));
        double origin = times.values().stream().mapToDouble(own -> own[0]).min().orElse(0);
        List<Track> tracks = new ArrayList<>();
        List<Track> unnamed = new ArrayList<>();
        List<Annotation> annotations = new ArrayList<>();
        boolean asked = selection.as().isPresent() || selection.channel().isPresent();
        // Two streams of one kind may be two people's.
        List<TrackKind> kinds = times.keySet().stream()
                .flatMap(stream -> stream.kinds().stream())
                .filter(kind -> kind.channel().isPresent() || kind == TrackKind.INTERVALS)
                .toList();
        boolean separate = Set.copyOf(kinds).size() < kinds.size();
        times.forEach((stream, own) -> {
            double[] since = Arrays.stream(own).map(time -> time - origin).toArray();
            annotations.addAll(stream.marks(bytes, since));
            if (stream.isSignal()) {
                stream.tracks(bytes, since)
                        .forEach(track -> tracks.add(
                                track.inPart(separate ? stream.name() : "").numbered(tracks.size() + 1)));
            } else if (asked) {
                unnamed.addAll(stream.tracks(bytes, since));
            }
            SizeLimits.channels(source.file(), tracks.size());
        });
        // A bridge may send a signal or intervals as markers. Such a stream is read where the user asks, and nothing
        // else fits.
        if (tracks.isEmpty() || selection.channel().isPresent()) {
            unnamed.stream()
                    .filter(track -> !track.isEmpty())
                    .forEach(track -> tracks.add(track.numbered(tracks.size() + 1)));
        }
        return new FileContents(tracks, annotations, warnings);
    }

    /** The recorder writes a boundary every few seconds, so that a reader can go on after damage. Gives the end where there is none. */
    private static int afterBoundary(ByteBuffer bytes, int from) {
        return IntStream.rangeClosed(from, bytes.limit() - BOUNDARY.limit())
                .filter(at -> bytes.get(at) == BOUNDARY.get(0)
                        && bytes.slice(at, BOUNDARY.limit()).equals(BOUNDARY))
                .map(at -> at + BOUNDARY.limit())
                .findFirst()
                .orElse(bytes.limit());
    }

    private static void chunk(FileBytes source, ByteBuffer chunk, Map<Integer, XdfStream> streams) {
        int tag = chunk.getChar();
        if (tag == STREAM_HEADER) {
            streams.put(
                    chunk.getInt(),
                    new XdfStream(
                            source,
                            XdfInfo.parse(
                                    FileBytes.string(chunk, chunk.position(), chunk.remaining()), source::damaged)));
            SizeLimits.channels(source.file(), streams.size());
        } else if (tag == SAMPLES || tag == CLOCK_OFFSET) {
            XdfStream stream =
                    Optional.ofNullable(streams.get(chunk.getInt())).orElseThrow(BufferUnderflowException::new);
            if (tag == SAMPLES) {
                stream.addSamples(chunk);
            } else {
                stream.addOffset(chunk.getDouble(), chunk.getDouble());
            }
        }
    }

    /** A count of 1, 4 or 8 bytes after a byte that says which. It is of things that must fit in the rest. */
    static int length(ByteBuffer bytes) {
        long length = switch (bytes.get()) {
            case 1 -> bytes.get() & 0xFF;
            case 4 -> Integer.toUnsignedLong(bytes.getInt());
            case 8 -> bytes.getLong();
            default -> -1;
        };
        if (length < 0 || length > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        return (int) length;
    }
}
