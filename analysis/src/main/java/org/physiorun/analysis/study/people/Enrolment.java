package org.physiorun.analysis.study.people;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** What is settled of a person before each of their runs: their key, the session, the group, the order, and their details. */
public record Enrolment(Study study) {
    /**
     * Who is about to be recorded.
     *
     * @param details cells for their row of participants.tsv, as typed
     * @param row that of a counterbalanced order, where it is not simply the next
     */
    public record Request(
            ParticipantId subject,
            String session,
            RunInfo.Origin origin,
            long seed,
            Map<String, String> details,
            OptionalInt row) {}

    /** The first session that they have no finished run of or, after the last, that one again. A try is no real person's visit. */
    public String dueSession(List<Run> runs, ParticipantId subject, RunInfo.Origin origin) {
        List<String> sessions = study.protocol().people().sessionsOrOne();
        Set<String> finished = runs.stream()
                .filter(run -> run.subject().isSame(subject)
                        && run.info().ending() == RunInfo.Ending.FINISHED
                        && run.info().origin().evidence() >= origin.evidence())
                .map(Run::session)
                .collect(Collectors.toSet());
        return sessions.stream()
                .filter(session -> !finished.contains(session))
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

    /**
     * Settles all of it under the lock, and notes the runs as in progress. A person without a group is drawn into one,
     * once. Gives what is known of each run before it begins.
     */
    public List<RunInfo> admit(List<Request> requests) {
        return study.transaction(transaction -> {
            PeopleChange change = new PeopleChange(People.of(study), transaction);

            GroupDraws draws = new GroupDraws(change.people());
            List<RunInfo> admitted = new ArrayList<>();
            for (Request request : requests) {
                RunInfo run = admit(request, change, draws);
                change.begin(run);
                admitted.add(run);
            }
            change.stage();
            draws.stage(transaction);
            study.keepProtocol(transaction);
            return admitted;
        });
    }

    /** As {@link #admit}, for the rest of an interrupted run. Gives the new part, and the run as it is under the lock. */
    public Map.Entry<RunInfo, InterruptedRun> admitAgain(Request request) {
        return study.transaction(transaction -> {
            PeopleChange change = new PeopleChange(People.of(study), transaction);
            InterruptedRun interrupted = InterruptedRun.require(change.people(), request.subject, request.session);
            interrupted.requireResumable(request.origin);
            change.requireNotBeingRecorded(request.subject);
            Disk.requireWritable(interrupted.run().folder());
            RunInfo run = interrupted.run().info();
            ParticipantDetails.set(change, run.subject(), Set.of(run.personKey()), checked(request.details), "");
            RunInfo part = RunInfo.planned(
                    run.personKey(),
                    run.subject(),
                    run.visit(),
                    run.origin(),
                    study.protocolFile().sha256(),
                    run.seed(),
                    run.enrolment());
            change.begin(part);
            change.stage();
            study.keepProtocol(transaction);
            return Map.entry(part, interrupted);
        });
    }

    private RunInfo admit(Request request, PeopleChange change, GroupDraws draws) {
        People people = change.people();
        ParticipantId subject = request.subject;
        people.requireNotWithdrawn(subject);
        String session = study.protocol().people().session(request.session);
        Disk.requireWritable(Run.folderOf(study, subject, session));
        List<RunInfo> begun = change.inProgress().stream()
                .filter(run -> run.subject().isSame(subject))
                .toList();
        String key = change.keyOf(subject, request.origin);
        if (request.origin == RunInfo.Origin.RECORDED) {
            change.dropTriedGroup(subject);
        }
        ParticipantDetails.set(change, subject, Set.of(key), checked(request.details), "");
        String group = study.protocol()
                .people()
                .assigned()
                .map(column -> draws.groupOf(subject, key, column, session, request.origin, begun))
                .orElse("");
        int row = request.row.orElseGet(
                () -> BenchAllocation.of(study).row(people.runs(), change.inProgress(), subject, request.origin));
        return RunInfo.planned(
                key,
                subject,
                new Visit(session, group),
                request.origin,
                study.protocolFile().sha256(),
                request.seed,
                row);
    }
}
