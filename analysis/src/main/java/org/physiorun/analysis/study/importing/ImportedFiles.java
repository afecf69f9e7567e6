package org.physiorun.analysis.study.importing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.SourceNotes;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.signal.Line;
import org.physiorun.analysis.study.storage.BeatsFile;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.RecordingFingerprint;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.FileNames;

/** The files of a recording that was made elsewhere, in a run. */
final class ImportedFiles {
    private static final String CLOCK = "SourceClock";

    private ImportedFiles() {}

    static JsonSidecar about(ImportItem item, LoadedFile loaded) {
        return new JsonSidecar().put("SourceFile", item.fileName()).putTexts("SourceReadAs", loaded.inferred());
    }

    /** Whether the run has one of these channels under this label. An ECG and a list of beats are the same channel. */
    static boolean clashes(FileTransaction transaction, Run run, String label, Recording recording) {
        boolean heart =
                recording.beats().isPresent() || recording.signal(Channel.ECG).isPresent();
        return Stream.concat(
                        recording.signals().keySet().stream().map(channel -> run.physio(label + channel.name())),
                        heart ? Stream.of(run.beats(label), run.physio(label + Channel.ECG.name())) : Stream.empty())
                .anyMatch(file -> Files.exists(transaction.latest(file)));
    }

    /** Stages the samples as they are. Only their times are put on the run's clock, by this line from the file's. */
    static void write(
            FileTransaction transaction, Run run, String label, LoadedFile loaded, Line clock, JsonSidecar about)
            throws IOException {
        about.put(CLOCK, new JsonSidecar().put("Offset", clock.offset()).put("Scale", clock.slope()));
        for (Map.Entry<Channel, Signal> entry : loaded.recording().signals().entrySet()) {
            Signal signal = entry.getValue();
            Path sidecar = transaction.stage(run.physio(label + entry.getKey().name()));
            try (PhysioFile file =
                    new PhysioFile(sidecar, List.of(new PhysioFile.Column(entry.getKey(), signal.unit())))) {
                for (int i = 0; i < signal.length(); i++) {
                    file.add(signal.samples(), i);
                }
                file.describe(
                        described(
                                JsonSidecar.parse(sidecar, about.json()),
                                loaded.recording().notes(),
                                entry.getKey(),
                                RecordingFingerprint.of(signal)),
                        signal.rateHz() / clock.slope(),
                        Math.rint(clock.at(signal.start()) * 1e9) / 1e9);
            }
        }
        if (loaded.recording().beats().isPresent()) {
            BeatsFile.write(
                    transaction.stage(run.beats(label)),
                    described(
                            about,
                            loaded.recording().notes(),
                            Channel.ECG,
                            RecordingFingerprint.of(loaded.recording().beats().get())),
                    new Beats(loaded.recording().beats().get().stretches().stream()
                            .map(times -> Arrays.stream(times).map(clock::at).toArray())
                            .toList()));
        }
    }

    private static JsonSidecar described(
            JsonSidecar sidecar, SourceNotes notes, Channel channel, RecordingFingerprint fingerprint) {
        notes.inhale()
                .filter(direction -> channel == Channel.RESPIRATION)
                .ifPresent(direction ->
                        sidecar.put(PhysioFile.INHALE, direction.name().toLowerCase(Locale.ROOT)));
        if (notes.beatsByArrival() && channel == Channel.ECG) {
            sidecar.put(PhysioFile.BEAT_TIMES, "arrival");
        }
        return sidecar.putTexts(PhysioFile.DOUBTS, notes.doubts(channel))
                .putTexts(DuplicateRecordings.KEY, fingerprint.hashes());
    }

    private static Stream<JsonSidecar> sidecars(FileTransaction transaction, Run run, String label) {
        return names(run, label).map(transaction::latest).filter(Files::exists).map(JsonSidecar::read);
    }

    /** Where a block starts in the piece's file, if it has another channel from it. A WFDB record's files differ in their endings. */
    static OptionalDouble startInSameFile(FileTransaction transaction, Run run, String label, ImportItem item) {
        UnaryOperator<String> record = name -> name.replaceFirst("\\.(hea|dat|atr|[a-z]?qrsc?)$", "");
        return sidecars(transaction, run, label)
                .filter(sidecar -> record.apply(FileNames.composed(sidecar.text("SourceFile")))
                        .equals(record.apply(item.fileName())))
                .mapToDouble(sidecar -> sidecar.number("SourceStartTime"))
                .findFirst();
    }

    /** From the clock of the file that was imported under this label to the run's, if there is one. */
    static Optional<Line> clock(FileTransaction transaction, Run run, String label, Event take) {
        return sidecars(transaction, run, label)
                .map(sidecar -> sidecar.has(CLOCK)
                        ? new Line(
                                sidecar.object(CLOCK).number("Offset"),
                                sidecar.object(CLOCK).number("Scale"))
                        : new Line(take.onset() - sidecar.number("SourceStartTime"), 1))
                .findFirst();
    }

    /** The block that a sidecar was imported as; empty for a file that was laid on the whole run. */
    static String blockOf(Run run, Path sidecar) {
        return run.events().stream()
                .filter(event -> event.is(Event.BLOCK))
                .map(Event::block)
                .filter(block -> names(run, Run.label(block)).anyMatch(sidecar::equals))
                .findFirst()
                .orElse("");
    }

    private static Stream<Path> names(Run run, String label) {
        return Stream.concat(
                Stream.of(run.beats(label)),
                Arrays.stream(Channel.values()).map(channel -> run.physio(label + channel.name())));
    }
}
