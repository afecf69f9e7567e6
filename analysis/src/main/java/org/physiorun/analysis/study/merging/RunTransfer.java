package org.physiorun.analysis.study.merging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/**
 * What a study takes of one run of a bench: all of a new one, and of a known one what was added to it since.
 *
 * @param copy the run as the study names it
 * @param files each file of the bench's that the study lacks, with its place there
 * @param rewritten whether the study gets the bench's events
 */
record RunTransfer(
        String name, Study bench, Run run, Run copy, Map<Path, Path> files, boolean rewritten, List<String> warnings) {
    /** Reads every file that is to be taken, and refuses what is damaged or contradicts the study. */
    static RunTransfer checked(String name, Study bench, Run run, Study study, Run copy, boolean isNew) {
        Map<Path, Path> files = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (Path file : run.files()) {
            Path place = run.placeIn(copy, file);
            // The study's own journal may have been removed, or given another ID.
            if (!isNew && Run.isJournal(file)) {
                continue;
            }
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                throw BadInput.in(file, "this is a link or a folder. Copy the bench with its files themselves.");
            }
            if (!Files.exists(place)) {
                files.put(file, place);
            } else if (differ(file, place) && place.equals(EditsFile.of(study, copy))) {
                if (!EditsFile.read(study, copy).containsAll(EditsFile.read(bench, run))) {
                    warnings.add(name + ": " + Disk.name(file)
                            + " has edits that the study lacks. The study keeps its own; to take the bench's, copy that file to "
                            + place + ".");
                }
            } else if (differ(file, place)) {
                throw BadInput.in(
                        file,
                        "it is not the same as the study's copy, so one of the two is damaged or was changed. Nothing is written over.");
            }
        }
        Set<String> blocks = copy.events().stream().map(Event::block).collect(Collectors.toSet());
        // An imported run grows by a block at a time.
        boolean grown = run.info().origin() == RunInfo.Origin.IMPORTED && !files.isEmpty();
        if (!isNew
                && (grown
                        ? !run.events().stream().map(Event::block).toList().containsAll(blocks)
                        : run.info().origin() != RunInfo.Origin.IMPORTED
                                && !run.events().equals(copy.events()))) {
            throw new BadInput(
                    "its events are not those of the study's copy, so one of the two is damaged or was changed. Nothing is written over.");
        }
        if (isNew || !files.isEmpty()) {
            requireWhole(bench, run);
        }
        return new RunTransfer(name, bench, run, copy.with(run.events()), files, isNew || grown, warnings);
    }

    private static void requireWhole(Study bench, Run run) {
        if (run.recordings().isEmpty()
                && !run.info().device().equals("none")
                && run.info().notes().stream().noneMatch(note -> note.startsWith("No sample came"))) {
            throw new BadInput("its signals' files are missing. Copy the bench again.");
        }

        run.hypnogram();
        EditsFile.read(bench, run);
    }

    private static boolean differ(Path a, Path b) {
        try {
            return Files.mismatch(a, b) >= 0;
        } catch (IOException e) {
            throw BadInput.of(a, e);
        }
    }

    void stage(Study study, FileTransaction transaction, Consumer<String> warn) throws IOException {
        if (rewritten
                && study.runsOf(copy.subject()).stream()
                        .anyMatch(own -> own.isRivalOf(copy)
                                && own.number() == copy.number()
                                && !own.info().id().equals(copy.info().id()))) {
            throw BadInput.in(
                    study.root(), "another program added a run during the merge. Nothing was merged: try again.");
        }
        for (Map.Entry<Path, Path> file : files.entrySet()) {
            if (!Files.exists(transaction.latest(file.getValue()))) {
                Files.copy(file.getKey(), transaction.stage(file.getValue()));
            }
        }
        if (rewritten) {
            copy.write(transaction);
            study.enrol(List.of(copy), transaction);
            String sha256 = run.info().protocolSha256();
            if (!Files.exists(transaction.latest(study.versionFile(sha256)))) {
                transaction.write(
                        study.versionFile(sha256),
                        sha256.equals(bench.protocolFile().sha256())
                                ? bench.protocolFile().text()
                                : TextFile.read(bench.versionFile(sha256)));
            }
        }
        if (!ChangeLog.read(study).wasMoved(run) || ChangeLog.read(bench).wasMoved(run)) {
            ParticipantsFile participants = ParticipantsFile.latest(study, transaction);
            Map<String, String> kept = participants.detailsOf(copy.subject());
            ParticipantsFile.read(bench).detailsOf(run.subject()).forEach((column, cell) -> {
                if (!kept.containsKey(column)) {
                    participants.set(copy.subject(), Map.of(column, cell));
                } else if (!cell.equals(kept.get(column))) {
                    warn.accept(name + ": The " + Words.quote(column) + " of "
                            + Words.quote(copy.subject().id()) + " is " + Words.quote(cell)
                            + " there, and stays as it is here.");
                }
            });
            participants.stage(transaction);
        }
        warnings.forEach(warn);
    }
}
