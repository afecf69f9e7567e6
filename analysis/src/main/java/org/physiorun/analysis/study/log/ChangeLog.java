package org.physiorun.analysis.study.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.Keys;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;

/**
 * sourcedata/changes.tsv: what was changed about the study's people, in order. The study's files always show the
 * outcome, and the log says which corrections led to it, so that a merge can tell which of two studies knows more.
 */
public final class ChangeLog {
    public static final String FILE = "changes.tsv";

    /** How the name starts under which a damaged log is kept, once the log is written anew. */
    public static final String DAMAGED_COPY = "changes-damaged-";

    private final List<Change> changes;
    private final List<String> damage;
    private final List<WithdrawalRecord> withdrawals;
    private final Map<String, List<Change>> byKey = new HashMap<>();
    private final Map<Change, Integer> places = new HashMap<>();

    public ChangeLog(List<Change> changes, List<String> damage) {
        this.changes = List.copyOf(changes);
        this.damage = List.copyOf(damage);
        this.withdrawals = changes.stream()
                .filter(change -> change.is(Change.Action.WITHDRAW))
                .map(WithdrawalRecord::new)
                .toList();
        for (Change change : changes) {
            places.put(change, places.size());
            Stream.concat(change.people().stream(), change.runs().stream())
                    .distinct()
                    .forEach(key -> byKey.computeIfAbsent(key, absent -> new ArrayList<>())
                            .add(change));
        }
    }

    public static Path fileOf(Study study) {
        return study.sourcedata().resolve(FILE);
    }

    public static ChangeLog read(Study study) {
        return read(fileOf(study));
    }

    /** The study's log, or a copy of it. */
    public static ChangeLog read(Path file) {
        return ChangeLogFile.read(file);
    }

    /** Whether the first line of a table shows it to be a log. */
    public static boolean areItsHeadings(String line) {
        return line.matches("time\\W+action\\W+subject.*");
    }

    public static String text(List<Change> changes) {
        return ChangeLogFile.text(changes);
    }

    public List<Change> changes() {
        return changes;
    }

    /** What could not be read, and where. */
    public List<String> damage() {
        return damage;
    }

    /** The entries of these kinds about some people or runs, in order. */
    public List<Change> about(Collection<String> keys, Change.Action... actions) {
        return keys.stream()
                .flatMap(key -> byKey.getOrDefault(key, List.of()).stream())
                .filter(change -> List.of(actions).contains(change.action()))
                .distinct()
                .sorted(Comparator.comparingInt(change -> places.getOrDefault(change, 0)))
                .toList();
    }

    public List<Change> moves(String runKey) {
        return about(List.of(runKey), Change.Action.MOVE);
    }

    public List<Change> edits(Collection<String> personKeys, String column) {
        return about(personKeys, Change.Action.EDIT).stream()
                .filter(change -> change.column().equalsIgnoreCase(column))
                .toList();
    }

    /** The choices among the runs of one visit, of which the last holds. A choice lapses while its run is somewhere else. */
    public List<Change> choices(Set<String> personKeys, String session, Collection<String> runKeys) {
        return about(runKeys, Change.Action.CHOOSE).stream()
                .filter(change -> change.isOf(personKeys) && change.to().equals(session))
                .toList();
    }

    /** A run with the key of its person, which a run that was stored without one gets from here. */
    public RunInfo withPersonKey(RunInfo run) {
        return !run.personKey().isEmpty()
                ? run
                : run.withPersonKey(moves(run.id()).stream()
                        .flatMap(move -> move.people().stream())
                        .reduce((earlier, later) -> later)
                        .orElseGet(() -> Keys.derivedFrom(run.id())));
    }

    /** False for an old copy of a run, from before it was last moved or its person was last renamed. */
    public boolean isUpToDate(RunInfo run) {
        return Stream.concat(moves(run.id()).stream(), about(List.of(run.personKey()), Change.Action.RENAME).stream())
                        .max(Comparator.comparingInt(change -> places.getOrDefault(change, 0)))
                        .map(last -> last.subject().equals(run.subject().id()))
                        .orElse(true)
                && moves(run.id()).stream()
                        .reduce((earlier, later) -> later)
                        .map(last -> last.to().equals(run.visit().session()))
                        .orElse(true);
    }

    /** Whether a run was taken from the person that it was recorded as, and so says nothing of who that person is. */
    public boolean wasMoved(Run run) {
        return moves(run.id()).stream().anyMatch(move -> !move.former().isEmpty());
    }

    /** The IDs that a run has had, its present one first. */
    public List<ParticipantId> idsOf(Run run) {
        return Stream.concat(
                        Stream.of(run.subject()),
                        about(List.of(run.id()), Change.Action.RENAME, Change.Action.MOVE).stream()
                                .flatMap(change -> ParticipantId.of(change.former()).stream()))
                .toList();
    }

    public Stream<WithdrawalRecord> withdrawals() {
        return withdrawals.stream();
    }

    /** One record for each person who withdrew. Several studies may each have made one. */
    public List<WithdrawalRecord> withdrawnPeople() {
        List<List<WithdrawalRecord>> people = new ArrayList<>();
        for (WithdrawalRecord record : withdrawals) {
            List<List<WithdrawalRecord>> same = people.stream()
                    .filter(records -> records.stream().anyMatch(record::isSameAs))
                    .toList();
            people.removeAll(same);
            people.add(Stream.concat(same.stream().flatMap(List::stream), Stream.of(record))
                    .toList());
        }
        return people.stream().map(records -> records.get(0)).toList();
    }

    /** The entries as a reader wants them, with each withdrawal once. */
    public List<Change> reported() {
        Set<Change> once =
                withdrawnPeople().stream().map(WithdrawalRecord::change).collect(Collectors.toSet());
        return changes.stream()
                .filter(change -> !change.is(Change.Action.WITHDRAW) || once.contains(change))
                .toList();
    }

    /** Whether a run is of somebody who withdrew. One that a merge found to be somebody else's has a move in the log. */
    public boolean isWithdrawn(RunInfo run) {
        return withdrawals()
                .anyMatch(record -> record.isOf(Set.of(run.personKey()))
                        || (record.hadRun(run.id()) && moves(run.id()).isEmpty()));
    }
}
