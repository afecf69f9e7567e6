package org.physiorun.analysis.formats.acq;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.SizeLimits;

/**
 * The markers of an AcqKnowledge file. One that starts a segment lasts until the next segment.
 *
 * @param segments the times at which recording was started or went on
 */
record AcqMarkers(List<Annotation> all, List<Double> segments) {
    static final AcqMarkers NONE = new AcqMarkers(List.of(), List.of());

    static AcqMarkers read(FileBytes source, ByteBuffer bytes, AcqHeader header, int from) {
        int revision = header.revision();
        boolean old = header.isOld();
        int dates = (revision >= 121 ? 8 : 0) + (revision >= 128 ? 8 : 0);
        int fields = old ? (revision >= 36 ? 12 : 10) : 16 + dates;
        int count = bytes.getInt(from + 4) - (old ? 0 : 1);
        SizeLimits.marks(source.file(), count);
        List<Annotation> markers = new ArrayList<>();
        TreeMap<Double, Integer> segments = new TreeMap<>();
        for (int i = 0, at = from + (old ? 8 : 25 + dates); i < count; i++) {
            int length = bytes.getChar(at + fields - 2) + (old && revision >= 36 ? 1 : 0);
            String text = FileBytes.terminated(bytes, at + fields, length);
            String type = old ? "" : FileBytes.terminated(bytes, at + 10, 4);
            double time = Integer.toUnsignedLong(bytes.getInt(at)) / header.baseRateHz();
            if (time <= header.seconds()) {
                if (old ? text.matches("Segment \\d+.*") : type.equals("apnd")) {
                    segments.put(time, markers.size());
                }
                markers.add(new Annotation(time, 0, text.isEmpty() ? type : text));
            }
            at += fields + length;
        }
        segments.forEach((time, i) -> markers.set(
                i,
                new Annotation(
                        time,
                        Objects.requireNonNullElse(segments.higherKey(time), header.seconds()) - time,
                        markers.get(i).text())));
        return new AcqMarkers(markers, List.copyOf(segments.keySet()));
    }
}
