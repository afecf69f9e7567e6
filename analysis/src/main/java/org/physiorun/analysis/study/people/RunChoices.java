package org.physiorun.analysis.study.people;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.study.log.Change;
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
        List<Run> runs = People.of(study).require(subject).runs();
        List<Run> fitting = runs.stream()
                .filter(run -> session.map(run.session()::equalsIgnoreCase).orElse(true)
                        && number.orElse(run.number()) == run.number())
                .toList();
        if (fitting.size() != 1) {
            throw new BadInput(Words.quote(subject.id())
                    + (runs.isEmpty()
                            ? " has no run."
                            : " has " + runs.stream().map(Run::name).collect(Collectors.joining("; "))
                                    + ". Name one of those with --run"
                                    + (runs.stream()
                                                    .allMatch(
                                                            run -> run.session().isEmpty())
                                            ? "."
                                            : " and --session.")));
        }
        return fitting.get(0);
    }

    /** It then gives all of the person's values in its session, however complete the others are. */
    public void choose(Run run, String reason) {
        decide(Change.Action.CHOOSE, run, reason);
    }

    public void exclude(Run run, String reason) {
        decide(Change.Action.EXCLUDE, run, reason);
    }

    public void include(Run run, String reason) {
        decide(Change.Action.INCLUDE, run, reason);
    }

    public static boolean excludesAll(ReviewEdit edit) {
        return edit.excludes("");
    }

    /** False where its edits cannot be read. The analysis names that file. */
    public static boolean isExcluded(Study study, Run run) {
        try {
            return exclusion(EditsFile.read(study, run)).isPresent();
        } catch (BadInput damaged) {
            return false;
        }
    }

    /** Why a run with these edits is excluded, if it is. */
    public static Optional<String> exclusion(List<ReviewEdit> edits) {
        return edits.stream()
                .filter(RunChoices::excludesAll)
                .map(ReviewEdit::reason)
                .findFirst();
    }

    private void decide(Change.Action action, Run asked, String reason) {
        study.slowTransaction(transaction -> {
            PeopleChange change = new PeopleChange(People.of(study), transaction);
            Run run = change.people().current(asked);
            boolean excluded = exclusion(EditsFile.read(study, run)).isPresent();
            if (action == Change.Action.CHOOSE && excluded) {
                throw new BadInput("This run is excluded. Include it again first.");
            }
            if (action == Change.Action.INCLUDE && !excluded) {
                throw new BadInput("This run is not excluded.");
            }
            if (reason.isBlank()) {
                throw new BadInput("Give the reason, which the report shows. On the command line, that is --reason.");
            }
            if (action != Change.Action.CHOOSE) {
                change.setExclusion(run, Optional.of(reason.strip()).filter(text -> action == Change.Action.EXCLUDE));
            }
            change.log(Change.decision(action, run, reason));
            change.stage();
            return run;
        });
    }

    /**
     * Changes a run's edits as they are on disk just now, so that two reviewers lose nothing of each other's. An edit that
     * excludes the whole run is logged, as is taking it back. Gives the new list.
     */
    public List<ReviewEdit> review(Run run, UnaryOperator<List<ReviewEdit>> edit) {
        return study.transaction(transaction -> {
            run.requireInPlace();
            List<ReviewEdit> before = EditsFile.read(study, run);
            List<ReviewEdit> after = edit.apply(before);
            EditsFile.write(study, run, after, transaction);
            if (exclusion(before).isPresent() != exclusion(after).isPresent()) {
                PeopleChange change = new PeopleChange(People.of(study), transaction);
                change.log(Change.decision(
                        exclusion(after).isPresent() ? Change.Action.EXCLUDE : Change.Action.INCLUDE,
                        change.people().current(run),
                        exclusion(after).orElse("The reviewer took the exclusion back.")));
                change.stage();
            }
            return after;
        });
    }
}
