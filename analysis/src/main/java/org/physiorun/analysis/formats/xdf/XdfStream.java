package org.physiorun.analysis.formats.xdf;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.timing.ArrivalLags;
import org.physiorun.analysis.formats.timing.RowPlacement;
import org.physiorun.analysis.signal.Line;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.support.Words;

/** One stream of an XDF file: where its samples lie in the file, and when they were taken. */
final class XdfStream {
    /** Offsets that differ by more are on two sides of a reset of the sender's clock. */
    private static final double RESET_SECONDS = 1;

    private static final double LOST_SECONDS = 0.1;
    private static final double LOOK_SECONDS = 5;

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
        for (int left = Xdf.length(chunk); left > 0; left--) {
            double before = count() == 0 ? 0 : stamps.get(count() - 1);
            double stamp = chunk.get() != 0 ? chunk.getDouble() : before + (info.rateHz() > 0 ? 1 / info.rateHz() : 0);
            int place = chunk.position();
            for (int i = 0; i < info.labels().size(); i++) {
                int bytes = info.width() > 0 ? info.width() : Xdf.length(chunk);
                if (bytes > chunk.remaining() || !(Math.abs(stamp) < 1e12)) {
                    throw new BufferUnderflowException();
                }
                chunk.position(chunk.position() + bytes);
            }
            stamps.add(stamp);
            places.add(place);
        }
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
                .mapToObj(i -> {
                    ByteBuffer sample =
                            bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).position((int) places.get(i));
                    int length = info.width() > 0 ? 0 : Xdf.length(sample);
                    return new Annotation(
                            times[i],
                            0,
                            info.width() > 0
                                    ? Words.exact(value(bytes, i, 0))
                                    : FileBytes.string(sample, sample.position(), length));
                })
                .toList();
    }

    private boolean isSignal() {
        return info.width() > 0
                && (info.rateHz() > 0
                        || info.labels().stream()
                                .anyMatch(label -> TrackKind.ofLabel(label).isPresent()));
    }

    List<Track> tracks(ByteBuffer bytes, double[] times, Consumer<String> warn) {
        if (!isSignal()) {
            return List.of();
        }
        List<Track> tracks = IntStream.range(0, info.labels().size())
                .mapToObj(channel -> Track.of(
                                0, info.labels().get(channel), info.units().get(channel), OptionalDouble.empty(), times)
                        .with(() -> IntStream.range(0, times.length)
                                .mapToDouble(i -> value(bytes, i, channel))
                                .toArray()))
                .toList();
        return info.rateHz() > 0
                ? evened(tracks, times, warn)
                : tracks.stream()
                        .map(track ->
                                track.stampedBy(Track.of(0, "time", Track.ARRIVAL_UNIT, OptionalDouble.empty(), times)))
                        .toList();
    }

    /** Stamps jitter, and samples do not: one rate is fitted to all the stretches, and each is put where its stamps say. */
    private List<Track> evened(List<Track> tracks, double[] times, Consumer<String> warn) {
        double[] lags = IntStream.range(0, times.length)
                .mapToDouble(i -> times[i] - i / info.rateHz())
                .toArray();
        List<Integer> edges = new ArrayList<>(List.of(0));
        edges.addAll(ArrivalLags.leaps(
                        lags,
                        (int) Math.max(2, Math.min(5000, LOOK_SECONDS * info.rateHz())),
                        Math.max(LOST_SECONDS, 1.5 / info.rateHz()))
                .keySet());
        edges.add(times.length);
        double products = 0;
        double squares = 0;
        double[] means = new double[edges.size() - 1];
        for (int n = 0; n < means.length; n++) {
            double[] own = Arrays.copyOfRange(times, edges.get(n), edges.get(n + 1));
            double[] rows = Numbers.centred(
                    IntStream.range(0, own.length).asDoubleStream().toArray());
            means[n] = Numbers.mean(own);
            products += Numbers.dot(rows, Numbers.centred(own));
            squares += Numbers.dot(rows, rows);
        }
        double rate = products > 0 && squares / products <= ReadOptions.HIGHEST_RATE_HZ
                ? Math.rint(squares / products * 1e7) / 1e7
                : info.rateHz();
        IntToDoubleFunction start = n -> means[n] - (edges.get(n + 1) - edges.get(n) - 1) / 2.0 / rate;
        Map<Integer, Integer> skipped = new TreeMap<>();
        double missing = 0;
        for (int n = 1; n < means.length; n++) {
            double more = Math.max(
                    1, Math.rint((start.applyAsDouble(n) - start.applyAsDouble(0)) * rate) - edges.get(n) - missing);
            skipped.put(edges.get(n), (int) Math.min(SizeLimits.MOST_MISSING + 1.0, more));
            missing += more;
        }
        RowPlacement placement = new RowPlacement(skipped);
        String stream = "the stream " + Words.quote(info.name());

        if (Math.abs(rate / info.rateHz() - 1) > 0.02) {
            warn.accept(stream + " announces " + Words.number(info.rateHz(), 3) + " Hz, and its times give "
                    + Words.number(rate, 3) + " Hz, which is used. It may have lost samples.");
        }
        return tracks.stream()
                .map(track -> Track.sampled(
                        0,
                        track.label(),
                        track.unit(),
                        rate,
                        Math.rint(start.applyAsDouble(0) * 1e6) / 1e6,
                        () -> placement.spread(source.file(), track.values())))
                .toList();
    }

    private double value(ByteBuffer bytes, int sample, int channel) {
        int at = (int) places.get(sample) + channel * info.width();
        return info.floating()
                ? BinaryNumbers.finite(info.width() == 4 ? bytes.getFloat(at) : bytes.getDouble(at))
                : BinaryNumbers.whole(bytes, at, info.width());
    }
}
