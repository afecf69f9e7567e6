package org.physiorun.analysis.study.log;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.Keys;
import org.physiorun.analysis.study.storage.ParticipantId;

/**
 * All that stays of a person who withdrew: their keys, and digests by which they are known again. Those of their ID and
 * their imported files are salted. A run's key is random, so its digest needs no salt.
 */
public record WithdrawalRecord(Change change) {
    private static final String RUN = "run:";
    private static final String MOVE = "move:";
    private static final String SAME = "same:";

    /** A file that was imported, with an ID that a manifest may give it. */
    public record Import(ParticipantId subject, String file) {}

    /**
     * Makes the record.
     *
     * @param moves those of their runs, which leave the log; a merge must still know that they were made
     * @param earlier other records of the same withdrawal
     */
    public static WithdrawalRecord of(
            Collection<ParticipantId> ids,
            Collection<String> personKeys,
            Collection<String> runKeys,
            Collection<Import> imports,
            Collection<Change> moves,
            Collection<WithdrawalRecord> earlier) {
        String salt = Keys.fresh();
        List<String> digests = Stream.of(
                        Stream.of(salt),
                        ids.stream().map(id -> digest(salt, id, "")),
                        runKeys.stream().map(run -> RUN + Keys.derivedFrom(run)),
                        imports.stream().map(imported -> digest(salt, imported.subject, imported.file)),
                        moves.stream().map(move -> MOVE + move.key()),
                        earlier.stream().map(record -> SAME + record.change.key()))
                .flatMap(each -> each)
                .distinct()
                .toList();
        // A run that was given to somebody who withdrew elsewhere is deleted in their name.
        List<String> keys = personKeys.isEmpty()
                ? earlier.stream()
                        .flatMap(record -> record.change.people().stream())
                        .distinct()
                        .toList()
                : List.copyOf(personKeys);
        return new WithdrawalRecord(new Change(
                Keys.fresh(),
                LocalDate.now(ZoneOffset.UTC).toString(),
                Change.Action.WITHDRAW,
                keys,
                digests,
                "",
                "",
                "",
                "",
                "",
                "",
                ""));
    }

    private static String digest(String salt, ParticipantId subject, String file) {
        return Keys.derivedFrom(salt + "\n" + subject.fileKey() + "\n" + file);
    }

    public boolean isOf(Set<String> personKeys) {
        return change.isOf(personKeys);
    }

    /** False for a record that was stored without the person's keys. Only an ID and a run together then tell whose it is. */
    public boolean hasKeys() {
        return !change.people().isEmpty();
    }

    /** Whether they had this ID. Somebody in another study may have it too. */
    public boolean hadId(ParticipantId subject) {
        return hadImported(subject, "");
    }

    public boolean hadImported(ParticipantId subject, String file) {
        return !change.runs().isEmpty()
                && change.runs().contains(digest(change.runs().get(0), subject, file));
    }

    public boolean hadRun(String runKey) {
        return change.runs().contains(RUN + Keys.derivedFrom(runKey));
    }

    /** The keys of this entry, and of the moves that left the log with it. */
    public Stream<String> history() {
        return Stream.concat(
                Stream.of(change.key()),
                change.runs().stream()
                        .filter(word -> word.startsWith(MOVE))
                        .map(word -> word.substring(MOVE.length())));
    }

    public boolean isSameAs(WithdrawalRecord other) {
        return change.runs().contains(SAME + other.change.key())
                || other.change.runs().contains(SAME + change.key())
                || ((hasKeys() && other.hasKeys())
                        ? isOf(Set.copyOf(other.change.people()))
                        : change.runs().stream()
                                .anyMatch(digest -> digest.startsWith(RUN)
                                        && other.change.runs().contains(digest)));
    }
}
