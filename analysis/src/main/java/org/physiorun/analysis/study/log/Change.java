package org.physiorun.analysis.study.log;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.physiorun.analysis.study.storage.Keys;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.support.Words;

/**
 * One entry of a study's log. IDs in it are only for the reader: the keys say whom and what it is about.
 *
 * @param key tells it from every other entry, in any study
 * @param time in ISO 8601; of a withdrawal, only the day
 * @param people the keys of the person; of a move, the key that the run has afterwards
 * @param runs the keys of the runs concerned; of a withdrawal, its salt and then its digests
 * @param subject the ID after the change
 * @param former the ID before it, where that was another
 * @param column the column of participants.tsv that an edit changed
 * @param from the ID, the cell or the session before the change
 * @param to the same afterwards; of a choice, the session in which the run is to count
 * @param what says in words what was changed, for the report
 */
public record Change(
        String key,
        String time,
        Action action,
        List<String> people,
        List<String> runs,
        String subject,
        String former,
        String column,
        String from,
        String to,
        String what,
        String reason) {

    /** Stands for the ID of somebody who has withdrawn. */
    public static final String NOBODY = "[withdrawn]";

    public enum Action {
        RENAME,
        MOVE,
        CHOOSE,
        EXCLUDE,
        INCLUDE,
        EDIT,
        WITHDRAW
    }

    private static Change now(
            Action action,
            Collection<String> people,
            List<Run> runs,
            ParticipantId subject,
            String former,
            String column,
            String from,
            String to,
            String what,
            String reason) {
        return new Change(
                Keys.fresh(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
                action,
                List.copyOf(people),
                runs.stream().map(Run::id).toList(),
                subject.id(),
                former,
                column,
                from,
                to,
                what,
                reason.strip().replaceAll("\\p{Cntrl}+", " "));
    }

    public static Change rename(
            Collection<String> people, List<Run> runs, ParticipantId old, ParticipantId next, String reason) {
        return now(Action.RENAME, people, runs, next, old.id(), "", old.id(), next.id(), "", reason);
    }

    public static Change move(Run old, Run moved, String reason) {
        return now(
                Action.MOVE,
                List.of(moved.info().personKey()),
                List.of(moved),
                moved.subject(),
                moved.subject().isSame(old.subject()) ? "" : old.subject().id(),
                "",
                old.session(),
                moved.session(),
                Words.quote(moved.name())
                        + (moved.name().equals(old.name()) && moved.subject().isSame(old.subject())
                                ? " stays theirs"
                                : " had been recorded as " + Words.quote(old.name())),
                reason);
    }

    /** A choice, an exclusion or an inclusion. */
    public static Change decision(Action action, Run run, String reason) {
        return now(
                action,
                List.of(run.info().personKey()),
                List.of(run),
                run.subject(),
                "",
                "",
                "",
                run.session(),
                run.name(),
                reason);
    }

    public static Change edit(
            Collection<String> people,
            List<Run> runs,
            ParticipantId subject,
            String column,
            String from,
            String to,
            String reason) {
        return now(
                Action.EDIT,
                people,
                runs,
                subject,
                "",
                column,
                from,
                to,
                column + " from " + Words.quote(from) + " to " + Words.quote(to),
                reason);
    }

    public boolean is(Action wanted) {
        return action == wanted;
    }

    public boolean concerns(Run run) {
        return runs.contains(run.id());
    }

    public boolean isOf(Set<String> personKeys) {
        return people.stream().anyMatch(personKeys::contains);
    }

    /** The same entry in other words: as another study calls the person, or without somebody who has withdrawn. */
    public Change worded(String otherSubject, String otherFormer, String otherReason) {
        return new Change(
                key, time, action, people, runs, otherSubject, otherFormer, column, from, to, what, otherReason);
    }

    public String words() {
        return switch (action) {
            case RENAME -> former + " was renamed " + subject;
            case MOVE -> subject + ": " + what + (former.isEmpty() ? "" : " of " + former);
            case CHOOSE -> subject + ": " + what + " was chosen to count";
            case EXCLUDE -> subject + ": " + what + " was excluded";
            case INCLUDE -> subject + ": " + what + " was included again";
            case EDIT -> subject + ": changed " + what;
            case WITHDRAW -> "Somebody withdrew, and their data were deleted";
        };
    }
}
