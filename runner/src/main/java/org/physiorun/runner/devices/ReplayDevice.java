package org.physiorun.runner.devices;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Plays the signals of a file as if a device were sending them. They start again from the top when the run begins. */
public final class ReplayDevice implements Device {
    private final FeedDescription feed;
    private final List<Signal> signals;
    private final long length;
    private double start = Double.NaN;
    private int segment;
    private long next;

    public ReplayDevice(String name, Path file, ReadOptions selection, Consumer<String> tell) {
        LoadedFile loaded = new RecordingFiles().load(file, selection);
        Stream.concat(loaded.inferred().stream(), loaded.warnings().stream())
                .forEach(line -> tell.accept(file + ": " + line));
        Map<Channel, Signal> byChannel = loaded.recording().signals();
        if (byChannel.isEmpty()) {
            throw BadInput.in(
                    file, "this is a list of beats, and a device sends signals. Take it in with `physiorun import`.");
        }
        signals = List.copyOf(byChannel.values());
        double rateHz = signals.stream().mapToDouble(Signal::rateHz).max().orElseThrow();
        length = Math.round(signals.stream().mapToDouble(Signal::seconds).min().orElseThrow() * rateHz);
        List<PhysioFile.Column> columns = byChannel.entrySet().stream()
                .map(entry ->
                        new PhysioFile.Column(entry.getKey(), entry.getValue().unit()))
                .toList();
        feed = FeedDescription.ideal(name, RunInfo.Origin.REPLAYED, rateHz, columns);
    }

    @Override
    public FeedDescription feed() {
        return feed;
    }

    @Override
    public void begin(double now) {
        start = now;
        next = 0;
        segment++;
    }

    /** A slower channel holds each of its values. Past the file's end, all are missing. */
    @Override
    public List<SampleChunk> poll(double now) {
        start = Double.isNaN(start) ? now : start;
        long end = (long) Math.floor((now - start) * feed.rateHz() + 1e-6) + 1;
        if (end <= next) {
            return List.of();
        }
        double[] values = new double[(int) (end - next) * signals.size()];
        for (int i = 0; i < values.length; i++) {
            Signal signal = signals.get(i % signals.size());
            long sample = next + i / signals.size();
            int own = (int) Math.min(signal.length() - 1, (long) (sample * signal.rateHz() / feed.rateHz() + 1e-6));
            values[i] = sample < length ? signal.samples()[own] : Double.NaN;
        }
        SampleChunk chunk = new SampleChunk(segment, next, start + (end - 1) / feed.rateHz(), values);
        next = end;
        return List.of(chunk);
    }

    @Override
    public Optional<String> trouble(double now) {
        return next > length + feed.rateHz()
                ? Optional.of("The replayed file ended after " + Words.seconds(length / feed.rateHz())
                        + ". The rest of the run has no signal.")
                : Optional.empty();
    }
}
