package org.physiorun.analysis.study.importing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.FileNames;

/** What a study already has of a manifest's rows, under today's IDs or former ones. */
final class EarlierImports {
    private static final double SAME_WITHIN = 1e-5;
    private final ChangeLog log;
    private final Map<String, List<Run>> byFile = new HashMap<>();
    private final People people;
    private final Map<String, List<ImportItem>> rowsById;

    EarlierImports(People people, List<ImportItem> rows) {
        this.people = people;
        this.log = people.log();
        this.rowsById =
                rows.stream().collect(Collectors.groupingBy(row -> row.subject().key()));
        people.runs()
                .forEach(run -> run.sourceFiles()
                        .forEach(file -> byFile.computeIfAbsent(file, key -> new ArrayList<>())
                                .add(run)));
    }

    private Stream<Run> holding(ImportItem item) {
        return byFile.getOrDefault(item.fileName(), List.of()).stream()
                .filter(run -> log.idsOf(run).stream().anyMatch(item.subject()::isSame));
    }

    /** An ID that was corrected stands for the same person in all rows, if one of its files shows that this manifest is theirs. */
    ParticipantId person(ImportItem item) {
        return people.hasRuns(item.subject())
                ? item.subject()
                : rowsOf(item)
                        .flatMap(this::holding)
                        .filter(run -> !log.wasMoved(run))
                        .map(Run::subject)
                        .findFirst()
                        .orElse(item.subject());
    }

    private Stream<ImportItem> rowsOf(ImportItem item) {
        return rowsById.getOrDefault(item.subject().key(), List.of(item)).stream();
    }

    /** Under an ID that nobody has now, one file of somebody who withdrew shows that the other rows are theirs too. */
    boolean isWithdrawn(ImportItem item) {
        return people.isWithdrawn(item.subject())
                || (people.hasRuns(item.subject()) ? Stream.of(item) : rowsOf(item))
                        .anyMatch(row -> holding(row).findAny().isEmpty()
                                && log.withdrawals()
                                        .anyMatch(record -> record.hadImported(row.subject(), row.fileName())
                                                || record.hadImported(row.subject(), Disk.name(row.file()))));
    }

    /** Whether these very values came from a file of this name into this block. */
    boolean has(ImportItem item, Optional<Block> block, Recording recording) {
        String label = block.map(named -> Run.label(named.id())).orElse("");
        return holding(item)
                .filter(run -> run.session().equals(item.session())
                        || !log.moves(run.id()).isEmpty())
                .anyMatch(run -> run.sentMarkers()
                        ? files(run, RunAttachments.LABEL + label, recording).allMatch(file -> isFrom(file, item))
                        : files(run, label, recording)
                                .allMatch(file -> isFrom(file, item) && isPartOf(Run.recording(file), recording)));
    }

    private static Stream<Path> files(Run run, String label, Recording recording) {
        return Stream.concat(
                recording.beats().stream().map(beats -> run.beats(label)),
                recording.signals().keySet().stream().map(channel -> run.physio(label + channel.name())));
    }

    private static boolean isFrom(Path sidecar, ImportItem item) {
        return Files.exists(sidecar)
                && JsonSidecar.read(sidecar)
                        .optionalText("SourceFile")
                        .map(FileNames::composed)
                        .equals(Optional.of(item.fileName()));
    }

    private static boolean isPartOf(Recording stored, Recording read) {
        return stored.beats()
                        .map(beats ->
                                isSame(fromFirst(beats), fromFirst(read.beats().orElseThrow())))
                        .orElse(true)
                && stored.signals().entrySet().stream()
                        .allMatch(own -> read.signal(own.getKey())
                                .filter(signal -> Math.abs(signal.rateHz()
                                                                / own.getValue().rateHz()
                                                        - 1)
                                                < SAME_WITHIN
                                        && isSame(
                                                signal.samples(), own.getValue().samples()))
                                .isPresent());
    }

    private static double[] fromFirst(Beats beats) {
        double[] times =
                beats.stretches().stream().flatMapToDouble(Arrays::stream).toArray();
        return Arrays.stream(times).map(time -> time - times[0]).toArray();
    }

    private static boolean isSame(double[] a, double[] b) {
        return a.length == b.length
                && IntStream.range(0, a.length)
                        .allMatch(i -> Double.isNaN(a[i]) ? Double.isNaN(b[i]) : Math.abs(a[i] - b[i]) <= SAME_WITHIN);
    }
}
