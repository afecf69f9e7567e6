package org.physiorun.analysis.study.people;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Decisions about which runs count. Each needs a reason, and none touches the recordings. */
public record RunChoices(Study study) {
    /** One of a person's runs. The session and the number are needed only where they have several. */
    public Run find(ParticipantId subject, Optional<String> session, OptionalInt number) {
        List<Run> own = People.of(study).require(subject).runs();
        List<Run> fitting = own.stream()
                .filter(run -> session.map(run.session()::equalsIgnoreCase).orElse(true)
                        && number.orElse(run.number()) == run.number())
                .toList();
        if (fitting.size() != 1) {
            throw new BadInput(Words.quote(subject.id())
                    + (own.isEmpty()
                            ? " has no run."
                            : " has " + own.stream().map(Run::name).collect(Collectors.joining("; "))
                                    + ". Name one of those with --run"
                                    + (own.stream()
                                                    .allMatch(
                                                            run -> run.session().isEmpty())
                                            ? "."
                                            : " and --session.")));
        }
        return fitting.get(0);
    }

    /** It then gives all of the person's values in its session, however complete the others are. */
    public void choose(Run run, String reason) {
        if (EditsFile.read(study, run).stream().anyMatch(RunChoices::excludesAll)) {
            throw new BadInput("This run is excluded. Include it again first.");
        }
        decide(Change.Action.CHOOSE, run, reason, Optional.empty());
    }

    public void exclude(Run run, String reason) {
        decide(
                Change.Action.EXCLUDE,
                run,
                reason,
                Optional.of(edits -> Stream.concat(edits.stream(), Stream.of(ReviewEdit.exclusion("", reason.strip())))
                        .toList()));
    }

    public void include(Run run, String reason) {
        if (EditsFile.read(study, run).stream().noneMatch(RunChoices::excludesAll)) {
            throw new BadInput("This run is not excluded.");
        }
        decide(
                Change.Action.INCLUDE,
                run,
                reason,
                Optional.of(edits ->
                        edits.stream().filter(edit -> !excludesAll(edit)).toList()));
    }

    public static boolean excludesAll(ReviewEdit edit) {
        return edit.excludes("");
    }

    private void decide(Change.Action action, Run run, String reason, Optional<UnaryOperator<List<ReviewEdit>>> edit) {
        if (reason.isBlank()) {
            throw new BadInput("Give the reason, which the report shows. On the command line, that is --reason.");
        }
        study.transaction(transaction -> {
            if (edit.isPresent()) {
                EditsFile.update(study, run, edit.get(), transaction);
            }
            ChangeLog.add(study, Change.decision(action, run, reason), transaction);
            return run;
        });
    }
}
