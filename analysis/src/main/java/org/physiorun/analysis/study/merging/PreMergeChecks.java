package org.physiorun.analysis.study.merging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.PeopleWarnings;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** What must hold of a bench as a whole before its runs join a study. */
final class PreMergeChecks {
    private PreMergeChecks() {}

    static void requireSameProtocol(Study study, Study bench) {
        if (!bench.protocol().name().equals(study.protocol().name())) {
            throw new BadInput("its protocol is " + Words.quote(bench.protocol().name()) + ", and the study's is "
                    + Words.quote(study.protocol().name())
                    + ". Different protocols are not pooled: leave this bench out.");
        }
        for (String name : study.protocolFile().media()) {
            Path own = study.protocolFile().folder().resolve(name);
            Path theirs = bench.protocolFile().folder().resolve(name);
            try {
                if (Files.exists(own) && Files.exists(theirs) && Files.mismatch(own, theirs) >= 0) {
                    throw new BadInput("its " + Words.quote(name)
                            + " is not the study's. Different stimuli are not pooled: leave this bench out.");
                }
            } catch (IOException e) {
                throw BadInput.of(theirs, e);
            }
        }
    }

    /** Recordings that belong to no run, and so would stay behind unseen. */
    static List<String> leftovers(Study bench, List<Run> runs) {
        Stream<String> unfinished = bench.unfinishedJournals().stream()
                .map(file -> "a run is still being recorded, or could not be recovered (sourcedata/unfinished/"
                        + Disk.name(file)
                        + "). Finish it, or run `physiorun recover` on a copy that can be written to.");
        Set<Path> owned = runs.stream().flatMap(run -> run.files().stream()).collect(Collectors.toSet());
        Stream<String> stray = Disk.list(bench.root()).stream()
                .flatMap(Study::dataFiles)
                .filter(file -> Disk.name(file).matches("sub-.*_(physio|beh)\\.tsv(\\.gz)?") && !owned.contains(file))
                .map(file ->
                        Disk.name(file) + " belongs to no run, as its events files are missing. Copy the bench again.");
        List<String> losses = PeopleWarnings.losses(People.of(bench));
        Stream<String> journals = Disk.list(bench.root().resolve("sourcedata")).stream()
                .filter(file ->
                        losses.isEmpty() && Disk.name(file).matches("sub-.*\\.journal") && !owned.contains(file))
                .map(
                        file -> "the run of sourcedata/" + Disk.name(file)
                                + " is missing. Copy the bench again or, if it was taken out on purpose, move that file away too.");
        return Stream.of(unfinished, stray, losses.stream(), journals)
                .flatMap(each -> each)
                .toList();
    }

    /** What was withdrawn, renamed or moved at a bench after the study took it. A merge deletes and renames nothing. */
    static List<String> changesThere(List<Run> own, Study bench, List<Run> theirs) {
        ChangeLog log = ChangeLog.read(bench);
        Stream<String> withdrawn = own.stream()
                .filter(run -> log.withdrawals().anyMatch(record -> record.hadRun(run.id())))
                .map(run -> Words.quote(run.subject().id())
                        + " has withdrawn there, and is still in this study. Withdraw them here too.");
        Stream<String> renamed = theirs.stream()
                .flatMap(run -> own.stream()
                        .filter(kept -> kept.info().id().equals(run.info().id())
                                && !kept.subject().isSame(run.subject())
                                && log.idsOf(run).stream().anyMatch(kept.subject()::isSame))
                        .map(kept -> kept.described() + " has been given to "
                                + Words.quote(run.subject().id()) + " there. Do the same here."));
        return Stream.concat(withdrawn, renamed).distinct().toList();
    }
}
