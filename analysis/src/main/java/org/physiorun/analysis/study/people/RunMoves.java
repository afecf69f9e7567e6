package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Gives runs another ID or another session, all or nothing. The samples are copied as they are. */
public record RunMoves(Study study, JournalCopier journals) {
    /** A journal names its person too, and only the recorder knows its format. */
    public interface JournalCopier {
        void copy(Path from, Path to, RunInfo info) throws IOException;
    }

    public void rename(ParticipantId typed, ParticipantId next, String reason) {
        study.transaction(transaction -> {
            PersonFiles.requireQuiet(study);
            ParticipantId old = PersonFiles.known(study, typed);
            People.of(study).requireNotWithdrawn(next);
            if (old.equals(next)
                    || (!old.isSame(next) && !PersonFiles.of(study, next).isEmpty())) {
                throw new BadInput("The study already has somebody called " + Words.quote(next.id())
                        + ". If the two are one person, use `physiorun move` for each run.");
            }
            List<Run> runs = study.runsOf(old);
            // What the user has put beside the runs goes along too.
            for (Path top : PersonFiles.of(study, old)) {
                try (Stream<Path> files = Files.walk(top)) {
                    for (Path file : files.filter(Files::isRegularFile)
                            .filter(file -> !Run.isJournal(file)
                                    || runs.stream()
                                            .noneMatch(run -> run.files().contains(file)))
                            .toList()) {
                        Files.copy(
                                file,
                                transaction.stage(study.root()
                                        .resolve(study.root()
                                                .relativize(file)
                                                .toString()
                                                .replaceAll(
                                                        "(?i)sub-" + old.label() + "(?![A-Za-z0-9])",
                                                        "sub-" + next.label()))));
                    }
                }
                transaction.remove(top);
            }
            carryDetails(old, next, transaction);
            for (Run run : runs) {
                Run renamed = new Run(
                        study.folderOf(next).resolve(study.folderOf(old).relativize(run.folder())),
                        run.task().replaceFirst("sub-[^_]+", "sub-" + next.label()),
                        run.number(),
                        run.info().of(next, run.session()),
                        run.events());
                for (Path journal : run.files().stream().filter(Run::isJournal).toList()) {
                    journals.copy(journal, transaction.stage(run.placeIn(renamed, journal)), renamed.info());
                }
                renamed.write(transaction);
                study.enrol(List.of(renamed), transaction);
            }
            PersonFiles.removeResults(study, old, transaction);
            ChangeLog.add(
                    study, Change.rename(People.of(study).require(old).keys(), runs, old, next, reason), transaction);
            return next;
        });
    }

    /** The runs that are in none of the protocol's sessions, where nobody has two: those might be two visits. */
    public List<Run> unplaced() {
        List<Run> runs = People.of(study).runs().stream()
                .filter(run -> !study.protocol().people().sessionsOrOne().contains(run.session()))
                .toList();
        if (runs.isEmpty()) {
            throw new BadInput("Every run is in one of the protocol's sessions already.");
        }
        List<String> several = runs.stream()
                .filter(run -> runs.stream()
                                .filter(other -> other.subject().isSame(run.subject()))
                                .count()
                        > 1)
                .map(run -> Words.quote(run.subject().id()))
                .distinct()
                .toList();
        if (!several.isEmpty()) {
            throw new BadInput("Several runs without a session may be several visits, so first move those of "
                    + Words.list(several) + " one by one. Nothing was moved.");
        }
        return runs;
    }

    /** Gives the runs as they are afterwards. Each keeps its person, or its session, where none is named. */
    public List<Run> move(List<Run> runs, Optional<ParticipantId> to, Optional<String> session, String reason) {
        Optional<String> known = session.map(study.protocol().people()::session);
        return study.transaction(transaction -> {
            PersonFiles.requireQuiet(study);
            to.ifPresent(People.of(study)::requireNotWithdrawn);
            List<Run> all = new ArrayList<>(People.of(study).runs());
            List<Run> moved = new ArrayList<>();
            for (Run run : runs) {
                if (!all.contains(run)) {
                    throw new BadInput("The study has changed meanwhile. Nothing was moved: try again.");
                }
                Run copy = Run.next(
                        study,
                        all,
                        run.info()
                                .of(to.orElse(run.subject()), known.orElse(run.session()))
                                .withPersonKey(People.of(study).keyOf(to.orElse(run.subject()), run.isSimulated())),
                        run.events());
                if (copy.isRivalOf(run)) {
                    throw new BadInput("There is nothing to do: " + run.described()
                            + " is there already. Name another ID or another session.");
                }
                all.remove(run);
                all.add(copy);
                moved.add(copy);
                stage(
                        run,
                        copy,
                        all.stream().noneMatch(other -> other.subject().isSame(run.subject())),
                        reason,
                        transaction);
            }
            return moved;
        });
    }

    private void stage(Run run, Run copy, boolean wasTheirLast, String reason, FileTransaction transaction)
            throws IOException {
        for (Path file : run.files()) {
            Path place = transaction.stage(run.placeIn(copy, file));
            if (Run.isJournal(file)) {
                journals.copy(file, place, copy.info());
            } else {
                Files.copy(file, place);
            }
            transaction.remove(file);
        }
        for (Path file : run.eventsFiles()) {
            transaction.remove(file);
        }
        if (wasTheirLast) {
            carryDetails(run.subject(), copy.subject(), transaction);
        }
        copy.write(transaction);
        study.enrol(List.of(copy), transaction);
        PersonFiles.removeResults(study, run.subject(), transaction);
        ChangeLog.add(study, Change.move(run, copy, reason), transaction);
    }

    /** The old row goes. Its cells fill those that the new one lacks. */
    private void carryDetails(ParticipantId old, ParticipantId next, FileTransaction transaction) throws IOException {
        ParticipantsFile participants = ParticipantsFile.latest(study, transaction);
        Map<String, String> details = participants.detailsOf(old);
        participants.remove(old);
        details.putAll(participants.detailsOf(next));
        participants.set(next, details);
        participants.stage(transaction);
    }
}
