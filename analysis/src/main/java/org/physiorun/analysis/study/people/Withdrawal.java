package org.physiorun.analysis.study.people;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.log.WithdrawalRecord;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.Words;

/** Takes a person out of a study for good, all at once. */
public final class Withdrawal {
    public static final String OUT_OF_REACH =
            "physiorun cannot reach copies outside the study's folder: the benches' folders and zips (withdraw the person there too), exports, the files that were imported, reports that were sent or printed, backups, and synced folders' histories.";
    private static final String NOBODY = "[withdrawn]";

    private Withdrawal() {}

    /** What to ask before it is done. */
    public static String question(Study study, ParticipantId subject) {
        ParticipantId known = PersonFiles.known(study, subject);
        return question(known, study.runsOf(known).size());
    }

    public static String question(ParticipantId known, int runs) {
        return "This deletes " + Words.count(runs, "run") + " of " + Words.quote(known.id())
                + " with their journals and edits, their row of participants.tsv, and all results in derivatives/physiorun. It cannot be undone.";
    }

    public static void of(Study study, ParticipantId typed) {
        study.transaction(transaction -> {
            PersonFiles.requireQuiet(study);
            ParticipantId subject = PersonFiles.known(study, typed);
            List<Run> runs = study.runsOf(subject);
            List<Run> others = study.runs().stream()
                    .filter(run -> !run.subject().isSame(subject))
                    .toList();
            ChangeLog log = ChangeLog.read(study);
            for (Path path : PersonFiles.of(study, subject)) {
                transaction.remove(path);
            }
            // Other people's cached results may name them too, in a reason.
            transaction.remove(study.derivatives());
            ParticipantsFile participants = ParticipantsFile.read(study);
            participants.remove(subject);
            participants.stage(transaction);
            UnaryOperator<String> scrub = text -> Pattern.compile(
                            "(?<![\\p{L}\\p{N}])" + Pattern.quote(subject.id()) + "(?![\\p{L}\\p{N}])",
                            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                    .matcher(text)
                    .replaceAll(NOBODY);
            for (Run run : others) {
                if (EditsFile.read(study, run).stream()
                        .anyMatch(edit -> !scrub.apply(edit.reason()).equals(edit.reason()))) {
                    EditsFile.update(
                            study,
                            run,
                            edits -> edits.stream()
                                    .map(edit -> new ReviewEdit(
                                            edit.action(),
                                            edit.channel(),
                                            edit.time(),
                                            edit.to(),
                                            edit.block(),
                                            scrub.apply(edit.reason())))
                                    .toList(),
                            transaction);
                }
            }
            UnaryOperator<String> anonymous =
                    id -> !id.isEmpty() && subject.isSame(new ParticipantId(id)) ? NOBODY : id;
            Stream<Change> kept = log.changes().stream()
                    .filter(change -> (change.action() != Change.Action.EDIT
                                    && others.stream().anyMatch(change::concerns))
                            || (runs.stream().noneMatch(change::concerns)
                                    && !anonymous.apply(change.subject()).equals(NOBODY)))
                    .map(change -> change.worded(
                            anonymous.apply(change.subject()),
                            anonymous.apply(change.former()),
                            scrub.apply(change.reason())));
            ChangeLog.write(
                    study,
                    Stream.concat(
                            kept,
                            Stream.of(WithdrawalRecord.of(
                                            List.of(subject),
                                            People.of(study).require(subject).keys(),
                                            runs.stream().map(Run::id).toList(),
                                            imports(log, runs),
                                            List.of(),
                                            List.of())
                                    .change())),
                    transaction);
            return subject;
        });
    }

    private static List<WithdrawalRecord.Import> imports(ChangeLog log, List<Run> runs) {
        return runs.stream()
                .flatMap(run -> run.sourceFiles().stream()
                        .flatMap(file -> log.idsOf(run).stream().map(id -> new WithdrawalRecord.Import(id, file))))
                .toList();
    }
}
