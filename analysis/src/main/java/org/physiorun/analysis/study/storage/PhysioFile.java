package org.physiorun.analysis.study.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.SourceNotes;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.support.BadInput;

/** A BIDS physio file with its sidecar: signals that share one clock. It is written row by row, so it may be long. */
public final class PhysioFile implements Closeable {
    public static final String DOUBTS = "SourceDoubts";
    public static final String BEAT_TIMES = "BeatTimes";
    public static final String INHALE = "InhaleGoes";
    private static final int BUFFER = 1 << 16;

    /**
     * One signal.
     *
     * @param unit empty where it is not known
     */
    public record Column(Channel channel, String unit) {}

    private final Writer out;
    private final StringBuilder pending = new StringBuilder();
    private final List<Column> columns;
    private final Path sidecar;
    private long rows;

    /** Starts the data file that belongs to this sidecar. */
    public PhysioFile(Path sidecar, List<Column> columns) throws IOException {
        this.sidecar = sidecar;
        this.columns = columns;
        out = new OutputStreamWriter(new FastGzip(Files.newOutputStream(dataOf(sidecar))), UTF_8);
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, BUFFER);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    /** Adds one sample, whose values start at {@code from}. */
    public void add(double[] values, int from) throws IOException {
        for (int i = 0; i < columns.size(); i++) {
            if (Double.isFinite(values[from + i])) {
                Decimals.append(pending, values[from + i]);
            } else {
                pending.append("n/a");
            }
            pending.append(i == columns.size() - 1 ? '\n' : '\t');
        }
        rows++;
        if (pending.length() > BUFFER) {
            out.append(pending);
            pending.setLength(0);
        }
    }

    public long rows() {
        return rows;
    }

    /** Writes the sidecar: what is in {@code more}, and the clock and the columns. */
    public void describe(JsonSidecar more, double rateHz, double startSeconds) throws IOException {
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            long before = names.stream()
                    .filter(name -> name.startsWith(column.channel.bidsColumn()))
                    .count();
            names.add(column.channel.bidsColumn() + (before == 0 ? "" : Long.toString(before + 1)));
            JsonSidecar about = new JsonSidecar()
                    .put("Description", column.channel == Channel.ECG ? "Electrocardiogram" : column.channel.word())
                    .put("Channel", column.channel.word());
            more.put(names.get(names.size() - 1), column.unit.isEmpty() ? about : about.put("Units", column.unit));
        }
        more.put("SamplingFrequency", rateHz)
                .put("StartTime", startSeconds)
                .putTexts("Columns", names)
                .put("Samples", (double) rows);
        Files.writeString(sidecar, more.json());
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.append(pending);
        }
    }

    private static Path dataOf(Path sidecar) {
        return sidecar.resolveSibling(Disk.name(sidecar).replace(".json", ".tsv.gz"));
    }

    /** Of several columns of one kind, the first is the one analysed. */
    static Recording read(Path file) {
        JsonSidecar sidecar = JsonSidecar.read(file);
        List<String> names = sidecar.texts("Columns");
        double rate = sidecar.number("SamplingFrequency");
        if (!(rate > 0) || names.isEmpty()) {
            throw BadInput.in(
                    file, "it needs \"Columns\", and a \"SamplingFrequency\" above 0. Restore it from a copy.");
        }
        Map<Channel, Integer> places = new EnumMap<>(Channel.class);
        for (int i = 0; i < names.size(); i++) {
            places.putIfAbsent(sidecar.object(names.get(i)).choice("Channel", Channel.class), i);
        }
        double[][] values = PhysioRows.read(dataOf(file), names.size(), places.values(), sidecar.number("Samples"));
        Map<Channel, Signal> signals = new EnumMap<>(Channel.class);
        places.forEach((channel, place) -> signals.put(
                channel,
                new Signal(
                        sidecar.object(names.get(place)).optionalText("Units").orElse(""),
                        rate,
                        sidecar.number("StartTime"),
                        values[place])));
        return new Recording(signals, Optional.empty());
    }

    /** A stored recording, with what its source file said beside the samples. */
    static Recording withNotes(Recording stored, JsonSidecar sidecar) {
        Channel channel = stored.signals().keySet().stream().findFirst().orElse(Channel.ECG);
        return new Recording(
                stored.signals(),
                stored.beats(),
                new SourceNotes(
                        sidecar.has(DOUBTS) ? Map.of(channel, sidecar.texts(DOUBTS)) : Map.of(),
                        sidecar.has(INHALE)
                                ? Optional.of(sidecar.choice(INHALE, RespirationSensor.Direction.class))
                                : Optional.empty(),
                        // Only a live device's files name one, and its intervals have no other time.
                        stored.beats().isPresent() && (sidecar.has("Device") || sidecar.has(BEAT_TIMES))));
    }
}
