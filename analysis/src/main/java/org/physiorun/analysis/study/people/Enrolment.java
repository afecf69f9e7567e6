package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** What is settled of a person before each of their runs: the session, the group and their details. */
public record Enrolment(Study study) {
    /** The first session that they have no finished run of or, after the last, that one again. */
    public String dueSession(List<Run> runs, ParticipantId subject) {
        List<String> sessions = study.protocol().people().sessionsOrOne();
        List<Run> own = runs.stream()
                .filter(run -> run.subject().isSame(subject) && run.info().ending() == RunInfo.Ending.FINISHED)
                .toList();
        boolean real = own.stream().anyMatch(run -> !run.isSimulated());
        return sessions.stream()
                .filter(session ->
                        own.stream().noneMatch(run -> run.session().equals(session) && run.isSimulated() != real))
                .findFirst()
                .orElse(sessions.get(sessions.size() - 1));
    }

    /** Typed values as they are stored, under the protocol's names for the columns. Any other column takes any text. */
    public Map<String, String> checked(Map<String, String> typed) {
        Map<String, String> values = new LinkedHashMap<>();
        typed.forEach((name, text) -> {
            if (name.isBlank() || name.strip().matches("(?i)participant_id|subject")) {
                throw new BadInput(
                        Words.quote(name) + " is no column to set. To change an ID, use `physiorun rename`.");
            }
            ParticipantColumn column = study.participantColumn(name.strip());
            values.put(column.name(), study.protocol().people().checked(column, text));
        });
        return values;
    }

    /** Stores the details, and gives the visit. A person without a group is drawn into one, once. */
    public Visit admit(ParticipantId subject, String session, RunInfo.Origin origin, Map<String, String> details) {
        String known = study.protocol().people().session(session);
        Map<String, String> values = checked(details);
        return study.transaction(transaction -> {
            People.of(study).requireNotWithdrawn(subject);
            Optional<ParticipantColumn> assigned = study.protocol().people().assigned();
            if (!values.isEmpty()) {
                PeopleChange change = new PeopleChange(People.of(study), transaction);
                ParticipantDetails.set(change, subject, Set.of(change.people().keyOf(subject, false)), values, "");
                change.stage();
            }
            return new Visit(
                    known, assigned.isEmpty() ? "" : groupOf(subject, assigned.get(), known, origin, transaction));
        });
    }

    private String groupOf(
            ParticipantId subject,
            ParticipantColumn column,
            String session,
            RunInfo.Origin origin,
            FileTransaction transaction)
            throws IOException {
        boolean real = origin == RunInfo.Origin.RECORDED;
        List<Run> earlier = study.runsOf(subject).stream()
                .filter(run -> !run.info().visit().group().isEmpty())
                .toList();
        boolean onlyTried = real
                && !earlier.isEmpty()
                && earlier.stream().noneMatch(run -> run.info().origin() == RunInfo.Origin.RECORDED);
        Optional<String> stored = Optional.ofNullable(ParticipantsFile.latest(study, transaction)
                        .detailsOf(subject)
                        .get(column.name()))
                .or(() ->
                        earlier.stream().map(run -> run.info().visit().group()).reduce((first, later) -> later));
        if (stored.isPresent() && !onlyTried) {
            return column.checked(stored.get());
        }
        BenchAllocation bench = BenchAllocation.of(study);
        if (bench.isBench()
                && !session.equals(study.protocol().people().sessionsOrOne().get(0))) {
            throw new BadInput(Words.quote(subject.id()) + " has no " + column.name()
                    + " at this bench, and is not drawn a second time. Check the ID or, if their first visit was elsewhere, enter their "
                    + column.name() + ".");
        }
        StudySeed list = StudySeed.of(study);
        String group = column.choices()
                .get(new PermutedBlocks(
                                real ? list.seed() : ~list.seed(),
                                column.choices().size())
                        .groupAt(bench, real ? list.drawn() : list.tried()));
        new StudySeed(list.seed(), list.drawn() + (real ? 1 : 0), list.tried() + (real ? 0 : 1), list.triedGroups())
                .write(study, transaction);
        ParticipantsFile participants = ParticipantsFile.latest(study, transaction);
        participants.set(subject, Map.of(column.name(), group));
        participants.stageEnrolments(transaction);
        return group;
    }
}
