package org.physiorun.analysis.formats.xdf;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;

/** XDF, in which Lab Streaming Layer's recorder saves its streams. All come onto the recorder's clock, counted from the first sample. */
public final class Xdf implements Format {
    private static final int STREAM_HEADER = 2;
    private static final int SAMPLES = 3;
    private static final int CLOCK_OFFSET = 4;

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
        int whole = 4;
        try {
            while (bytes.hasRemaining()) {
                int length = length(bytes);
                int end = bytes.position() + length;
                chunk(source, bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).limit(end), streams);
                bytes.position(end);
                whole = end;
            }
        } catch (BufferUnderflowException e) {
            warnings.add("the file is damaged or cut short after " + 100L * whole / bytes.limit()
                    + " % of its length. What lies before that is read.");
        }
        Map<XdfStream, double[]> times = new LinkedHashMap<>();
        streams.values().stream()
                .filter(stream -> stream.count() > 0)
                .forEach(stream -> times.put(stream, stream.times()));
        double origin = times.values().stream().mapToDouble(own -> own[0]).min().orElse(0);
        List<Track> tracks = new ArrayList<>();
        List<Annotation> annotations = new ArrayList<>();
        times.forEach((stream, own) -> {
            double[] since = Arrays.stream(own).map(time -> time - origin).toArray();
            annotations.addAll(stream.marks(bytes, since));
            stream.tracks(bytes, since).forEach(track -> tracks.add(track.numbered(tracks.size() + 1)));
            SizeLimits.channels(source.file(), tracks.size());
        });
        return new FileContents(tracks, annotations, warnings);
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
