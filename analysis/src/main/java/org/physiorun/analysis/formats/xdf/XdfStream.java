package org.physiorun.analysis.formats.xdf;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.signal.Line;
import org.physiorun.protocols.support.Words;

/** One stream of an XDF file: where its samples lie in the file, and when they were taken. */
final class XdfStream {
    /** Offsets that differ by more are on two sides of a reset of the sender's clock. */
    private static final double RESET_SECONDS = 1;

    private final FileBytes source;
    private final XdfInfo info;
    private final DoubleList stamps = new DoubleList();
    private final DoubleList places = new DoubleList();
    private final DoubleList collected = new DoubleList();
    private final DoubleList offsets = new DoubleList();

    XdfStream(FileBytes source, XdfInfo info) {
        this.source = source;
        this.info = info;
    }

    int count() {
        return places.size();
    }

    void addSamples(ByteBuffer chunk) {
        DoubleList newStamps = new DoubleList();
        DoubleList newPlaces = new DoubleList();
        double before = count() == 0 ? 0 : stamps.get(count() - 1);
        for (int left = Xdf.length(chunk); left > 0; left--) {
            double stamp = chunk.get() != 0 ? chunk.getDouble() : before + (info.rateHz() > 0 ? 1 / info.rateHz() : 0);
            int place = chunk.position();
            for (int i = 0; i < info.labels().size(); i++) {
                int bytes = info.width() > 0 ? info.width() : Xdf.length(chunk);
                if (bytes > chunk.remaining() || !(Math.abs(stamp) < 1e12)) {
                    throw new BufferUnderflowException();
                }
                chunk.position(chunk.position() + bytes);
            }
            newStamps.add(stamp);
            newPlaces.add(place);
            before = stamp;
        }
        // Nothing is taken from a chunk that turns out to be damaged.
        Arrays.stream(newStamps.take()).forEach(stamps::add);
        Arrays.stream(newPlaces.take()).forEach(places::add);
    }

    void addOffset(double time, double offset) {
        if (Math.abs(time) < 1e12 && Math.abs(offset) < 1e12) {
            collected.add(time);
            offsets.add(offset);
        }
    }

    /** On the recorder's clock: a line is fitted to the offsets between each two resets. */
    double[] times() {
        double[] times = stamps.take();
        double[] when = collected.take();
        double[] by = offsets.take();
        int sample = 0;
        for (int from = 0, to = 1; from < when.length; to++) {
            if (to == when.length || when[to] < when[to - 1] || Math.abs(by[to] - by[to - 1]) > RESET_SECONDS) {
                Line line = Line.robust(Arrays.copyOfRange(when, from, to), Arrays.copyOfRange(by, from, to));
                TimeSpan own = new TimeSpan(when[from], when[to - 1]);
                double before = Double.NEGATIVE_INFINITY;
                while (sample < times.length
                        && (to == when.length
                                || !(times[sample] < before - RESET_SECONDS
                                        || (times[sample] - before > RESET_SECONDS
                                                && isNearer(times[sample], when[to], own))))) {
                    before = times[sample];
                    times[sample++] += line.at(before);
                }
                from = to;
            }
        }
        return times;
    }

    private static boolean isNearer(double time, double next, TimeSpan own) {
        return Math.abs(time - next) < Math.max(0, Math.max(own.from() - time, time - own.to()));
    }

    /** Text, and irregular numbers that are no intervals, are markers. */
    List<Annotation> marks(ByteBuffer bytes, double[] times) {
        if (isSignal()) {
            return List.of();
        }
        SizeLimits.marks(source.file(), times.length);
        return IntStream.range(0, times.length)
                .mapToObj(i -> new Annotation(
                        times[i], 0, info.width() > 0 ? Words.exact(value(bytes, i, 0)) : text(bytes, i)))
                .toList();
    }

    /** That of a sample's first channel. */
    private String text(ByteBuffer bytes, int sample) {
        ByteBuffer text = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).position((int) places.get(sample));
        int length = Xdf.length(text);
        return FileBytes.string(text, text.position(), length);
    }

    String name() {
        return info.name();
    }

    Set<TrackKind> kinds() {
        return info.labels().stream()
                .filter(label -> isSignal())
                .flatMap(label -> TrackKind.ofLabel(label).stream())
                .collect(Collectors.toSet());
    }

    boolean isSignal() {
        return info.width() > 0
                && (info.rateHz() > 0
                        || info.labels().stream()
                                .anyMatch(label -> TrackKind.ofLabel(label).isPresent()));
    }

    List<Track> tracks(ByteBuffer bytes, double[] times) {
        Track time = Track.of(0, "time", Track.ARRIVAL_UNIT, OptionalDouble.empty(), times);
        OptionalDouble rate = info.rateHz() > 0 ? OptionalDouble.of(info.rateHz()) : OptionalDouble.empty();
        return IntStream.range(0, info.labels().size())
                .mapToObj(channel -> Track.of(
                                0, info.labels().get(channel), info.units().get(channel), rate, times)
                        .with(() -> IntStream.range(0, times.length)
                                .mapToDouble(i -> info.width() > 0
                                        ? value(bytes, i, channel)
                                        : channel == 0 ? Decimals.parse(text(bytes, i), false) : Double.NaN)
                                .toArray())
                        .stampedBy(time))
                .toList();
    }

    private double value(ByteBuffer bytes, int sample, int channel) {
        int at = (int) places.get(sample) + channel * info.width();
        return info.floating()
                ? BinaryNumbers.finite(info.width() == 4 ? bytes.getFloat(at) : bytes.getDouble(at))
                : BinaryNumbers.whole(bytes, at, info.width());
    }
}
