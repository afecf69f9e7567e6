package org.physiorun.analysis.study.importing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.signal.Line;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.StagesFile;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.Words;

/** Adds to a run that is already there: another system's recording of it, or its scored stages. The run's own files stay as they are. */
record RunAttachments(FileTransaction transaction, RecordingFiles files, Consumer<String> tell, Consumer<String> warn) {
    static final String LABEL = "aligned";
    private static final double NOTED_SECONDS = 0.02;

    private record Fit(Run run, String where, ClockAlignment alignment) {}

    /** False where the piece names its block, and is no recording of a run that sent markers. */
    boolean align(ImportItem item, Optional<Block> block, LoadedFile loaded, List<Run> own) throws IOException {
        List<Run> marked = own.stream()
                .filter(run -> run.sentMarkers() && item.run().orElse(run.number()) == run.number())
                .toList();
        String label = LABEL + block.map(named -> Run.label(named.id())).orElse("");
        List<Run> lacking = marked.stream()
                .filter(run -> lacks(run, block, label, loaded.recording()))
                .toList();
        Map<String, List<Annotation>> markers = lacking.isEmpty()
                ? Map.of()
                : item.naming(() -> files.markers(item.file(), item.selection(), item.markers()));
        List<Fit> fits = lacking.stream()
                .flatMap(run -> markers.entrySet().stream()
                        .flatMap(found -> ClockAlignment.of(
                                run.events(),
                                found.getValue(),
                                loaded.recording().span())
                                .map(alignment -> new Fit(run, found.getKey(), alignment))
                                .stream())
                        .max(Comparator.comparingInt(fit -> fit.alignment.matched()))
                        .stream())
                .toList();
        if (fits.isEmpty()) {
            String who = Words.quote(item.subject().id());
            String why = marked.isEmpty()
                    ? who + " has no such run that sent markers"
                    : lacking.isEmpty()
                            ? "the run of " + who + " already has this channel, and nothing is written over"
                            : markers.isEmpty()
                                    ? "it has no annotations and no marker channel. Name the channel with --markers"
                                    : "the markers in " + Words.list(List.copyOf(markers.keySet()))
                                            + " do not fit those that the run of " + who
                                            + " sent, in one way alone and to the end. It may be another session's file, or have lost time";
            if (block.isEmpty() || item.markers().isPresent()) {
                throw item.refuse(
                        why + ". To take a part of it as one block, give \"block\" with \"from\" and \"to\".");
            }
            if (!lacking.isEmpty()) {
                warn.accept(item.file() + " is not laid on the run that sent markers: " + why + ".");
            }
            return false;
        }
        if (fits.size() > 1) {
            throw item.refuse("its markers fit the runs "
                    + Words.list(fits.stream().map(fit -> "" + fit.run.number()).toList()) + " of "
                    + Words.quote(item.subject().id()) + ". Say which with --run.");
        }
        write(item, block, label, loaded, fits.get(0));
        return true;
    }

    private boolean lacks(Run run, Optional<Block> block, String label, Recording recording) {
        Optional<TimeSpan> wanted = block.isEmpty()
                ? Optional.of(TimeSpan.ALL)
                : run.take(block.get().id()).map(Event::span);
        return wanted.isPresent()
                && !ImportedFiles.clashes(transaction, run, label, recording)
                && !ImportedFiles.clashes(transaction, run, LABEL, recording)
                && run.recordings().stream()
                        .filter(held -> held.span().intersect(wanted.get()).seconds() > 0)
                        .allMatch(held -> Collections.disjoint(channels(held), channels(recording)));
    }

    private static Set<Channel> channels(Recording recording) {
        return Stream.concat(
                        recording.signals().keySet().stream(), recording.beats().map(beats -> Channel.ECG).stream())
                .collect(Collectors.toSet());
    }

    private void write(ImportItem item, Optional<Block> block, String label, LoadedFile whole, Fit fit)
            throws IOException {
        ClockAlignment alignment = fit.alignment;
        Line clock = alignment.clock();
        LoadedFile loaded = block.flatMap(named -> fit.run.take(named.id()))
                .map(take -> new TimeSpan(
                        (take.onset() - clock.offset()) / clock.slope(),
                        (take.span().to() - clock.offset()) / clock.slope()))
                .map(span -> new LoadedFile(whole.recording().within(span), whole.inferred(), whole.warnings()))
                .orElse(whole);
        TimeSpan held = new TimeSpan(
                clock.at(loaded.recording().span().from()),
                clock.at(loaded.recording().span().to()));
        if (held.seconds() == 0) {
            throw item.refuse(
                    "by its markers, it does not cover that block. Leave out the block, to take what it has.");
        }
        ImportedFiles.write(
                transaction,
                fit.run,
                label,
                loaded,
                clock,
                ImportedFiles.about(item, loaded)
                        .put(
                                "SourceMarkers",
                                new JsonSidecar()
                                        .put("From", fit.where)
                                        .put("Matched", alignment.matched())
                                        .put("Expected", alignment.expected())
                                        .put("WorstErrorMs", Math.rint(alignment.worstSeconds() * 1e5) / 100)));
        tell.accept(item.file() + ": laid on run " + fit.run.number() + " of "
                + Words.quote(fit.run.subject().id()) + " by " + alignment.matched() + " of "
                + Words.count(alignment.expected(), "marker") + " in " + fit.where + "; its clock runs "
                + Words.number(1e6 * Math.abs(1 / clock.slope() - 1), 0) + " ppm "
                + (clock.slope() < 1 ? "fast" : "slow") + ", and the worst marker is "
                + Words.number(1000 * alignment.worstSeconds(), 1) + " ms off");
        if (alignment.matched() < 3) {
            warn.accept(item.file()
                    + ": with so few markers, nothing shows whether this is the right file, or how its clock drifts.");
        } else if (alignment.worstSeconds() > NOTED_SECONDS || alignment.matched() < 0.9 * alignment.expected()) {
            warn.accept(
                    item.file()
                            + ": its markers fit loosely, or many are missing. Check the cable, and that no samples were lost.");
        }
        fit.run.events().stream()
                .filter(event -> event.is(Event.BLOCK)
                        && block.map(named -> named.id().equals(event.block())).orElse(true)
                        && event.span().intersect(held).seconds() < event.duration() - 2)
                .forEach(event -> warn.accept(item.file() + ": it has "
                        + Words.seconds(event.span().intersect(held).seconds()) + " of the "
                        + Words.seconds(event.duration()) + " of block " + Words.quote(event.block()) + "."));
    }

    /** A hypnogram's times are those of the file that the block was imported from, and else count from the block's start. */
    void score(ImportItem item, Block block, Hypnogram night, List<Run> own) throws IOException {
        Run run = own.stream()
                .filter(each -> each.take(block.id()).isPresent() && item.run().orElse(each.number()) == each.number())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> item.refuse(Words.quote(item.subject().id()) + " has no recording of block "
                        + Words.quote(block.id()) + " for these stages. Import or record the night first."));
        Event take = run.take(block.id()).orElseThrow();
        Line clock = Stream.of(Run.label(block.id()), LABEL + Run.label(block.id()), LABEL)
                .flatMap(label -> ImportedFiles.clock(transaction, run, label, take).stream())
                .findFirst()
                .orElse(new Line(take.onset(), 1));
        List<Hypnogram.Scored> epochs = night.stages().stream()
                .flatMap(epoch -> new Hypnogram(List.of(epoch))
                        .shifted(clock.at(epoch.span().from()) - epoch.span().from()).epochs(take.span()).stream())
                .toList();
        if (epochs.isEmpty()) {
            throw item.refuse("none of its stages lies in the recording of " + Words.quote(block.id())
                    + ". Its times must be seconds on the recording's clock.");
        }
        Path file = transaction.latest(run.stages(block.id()));
        if (Files.exists(file) && !Files.readString(file).equals(StagesFile.text(new Hypnogram(epochs), block.id()))) {
            throw item.refuse("run " + run.number()
                    + " already has other stages, and nothing is written over. To replace them, first move away "
                    + run.stages(block.id()) + ".");
        }
        run.score(block.id(), new Hypnogram(epochs), transaction);
        tell.accept(item.file() + ": " + Words.count(epochs.size(), "epoch") + " of 30 s as the stages of run "
                + run.number());
        if (epochs.size() < 0.9 * Math.max(night.stages().size(), take.duration() / Hypnogram.EPOCH_SECONDS)) {
            warn.accept(item.file() + ": " + epochs.size() + " of its "
                    + night.stages().size() + " epochs lie in the recording, which lasts "
                    + Words.seconds(take.duration()) + ". Check that the two belong together.");
        }
    }
}
