package org.physiorun.analysis.study.people;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.DamagedRun;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/** Names whatever a study holds that cannot be settled without the user: damage, copies, and rows that are nobody's. */
public final class PeopleWarnings {
    private static final int MOST_NAMED = 4;
    private static final String DELETE = "Delete them.";

    private PeopleWarnings() {}

    public static List<String> of(People people) {
        return Stream.of(
                        people.stored().damaged().stream().map(DamagedRun::warning),
                        lostCorrections(people)
                                .map(damage -> damage + " Until then, what it logged is not taken into account."),
                        people.tableFault().stream()
                                .map(fault -> fault.getMessage() + " Until then, nobody has any details."),
                        unused(people, people.withdrawnRuns(), "of somebody who has withdrawn", DELETE),
                        unused(
                                people,
                                people.copies().stream()
                                        .filter(copy -> !hasMore(people, copy))
                                        .toList(),
                                "that the study has already",
                                DELETE),
                        unused(
                                people,
                                people.copies().stream()
                                        .filter(copy -> hasMore(people, copy))
                                        .toList(),
                                "that the study has too, but with other contents",
                                "Compare the two before you delete either, and keep the whole one in the person's own folder."),
                        people.all().stream().flatMap(person -> doubled(people, person)),
                        losses(people).stream(),
                        people.runs().stream()
                                .filter(Run::lacksSignals)
                                .map(run -> Words.capital(run.described()) + " lacks files of its signals. Restore "
                                        + people.study().root().relativize(run.folder()) + " from a copy."),
                        misspeltRows(people),
                        conflictedCopies(people.study()))
                .flatMap(each -> each)
                .distinct()
                .toList();
    }

    /** Says where the log may lack a correction, so that whatever brings runs in may undo it. */
    public static Stream<String> lostCorrections(People people) {
        return Stream.concat(
                people.log().damage().stream(),
                logCopies(people.study())
                        .filter(file -> Disk.name(file).startsWith(ChangeLog.DAMAGED_COPY)
                                || ChangeLog.read(file)
                                        .withdrawals()
                                        .anyMatch(record -> people.log()
                                                .withdrawals()
                                                .noneMatch(known -> known.equals(record) || known.isSameAs(record))))
                        .map(file -> people.study().root().relativize(file)
                                + " may have a withdrawal or a correction that " + ChangeLog.FILE
                                + " lacks. Add each such line, whole, to the end of " + ChangeLog.FILE
                                + ", taking it from a backup if it is cut. Then move this file out of the study."));
    }

    private static Stream<Path> logCopies(Study study) {
        return Stream.concat(
                        copiesOf(ChangeLog.fileOf(study)).stream(),
                        Disk.list(study.sourcedata()).stream()
                                .filter(file -> Disk.name(file).startsWith(ChangeLog.DAMAGED_COPY)))
                .distinct();
    }

    /** Whether a copy has events or samples that the run in use lacks. The samples are compared by their files' sizes. */
    private static boolean hasMore(People people, Run copy) {
        Function<Run, List<Long>> sizes = run -> run.files().stream()
                .filter(file ->
                        file.startsWith(run.folder()) && !Disk.name(file).endsWith(".json"))
                .map(file -> file.toFile().length())
                .toList();
        return people.all().stream()
                .flatMap(person -> person.runs().stream())
                .filter(used -> used.id().equals(copy.id()))
                .noneMatch(used -> used.events().size() >= copy.events().size()
                        && sizes.apply(used).containsAll(sizes.apply(copy)));
    }

    private static Stream<String> unused(People people, List<Run> runs, String whose, String advice) {
        Map<Path, List<Run>> byFolder = runs.stream()
                .collect(Collectors.groupingBy(
                        run -> people.study().root().relativize(run.folder()), TreeMap::new, Collectors.toList()));
        return byFolder.entrySet().stream()
                .map(folder -> folder.getKey() + " holds " + (folder.getValue().size() == 1 ? "a run " : "runs ")
                        + whose + ": "
                        + Words.list(folder.getValue().stream().map(Run::stem).toList(), MOST_NAMED)
                        + ". These files are not analysed. " + advice);
    }

    /** What to say of somebody who shares a key with another ID. */
    public static Stream<String> doubled(People people, Person person) {
        String id = Words.quote(person.id().id());
        return people.renamedTo(person)
                .map(now ->
                        Stream.of(id + " was renamed " + Words.quote(now.id().id())
                                + ", and still has runs under the former ID. They are not analysed until you give them to "
                                + Words.quote(now.id().id()) + " with `physiorun move`."))
                .orElseGet(() -> people.doublesOf(person).stream()
                        .filter(other -> people.renamedTo(other).isEmpty()
                                && ParticipantId.ORDER.compare(other.id(), person.id()) < 0)
                        .limit(1)
                        .map(other -> "The files of " + id + " were made from those of "
                                + Words.quote(other.id().id())
                                + ", so one person counts twice. Delete the folder that is a copy."));
    }

    /** Says of each person who was recorded, and whose files are gone, what to do. */
    public static List<String> losses(People people) {
        return withoutRuns(people)
                .filter(person -> people.table().recordedAs(person.id()).isPresent())
                .map(
                        person -> Words.quote(person.id().id()) + " is in participants.tsv, and has no recording. "
                                + (people.isWithdrawn(person.id())
                                        ? "They have withdrawn, so delete the row."
                                        : people.formerlyCalled(person.id())
                                                .map(now -> "They were renamed "
                                                        + Words.quote(now.id().id())
                                                        + ", so put the row's values into that row, and delete it.")
                                                .orElse(
                                                        "Copy the folder again or, if they were taken out on purpose, use `physiorun withdraw`.")))
                .toList();
    }

    private static Stream<Person> withoutRuns(People people) {
        return people.all().stream()
                .filter(person -> people.tableFault().isEmpty()
                        && !person.hasRuns()
                        && people.table().has(person.id()));
    }

    /** A spreadsheet turns 007 into 7, and a list that is typed afresh may have a former ID. */
    private static Stream<String> misspeltRows(People people) {
        Map<String, Person> recorded = new HashMap<>();
        people.all().stream()
                .filter(Person::hasRuns)
                .forEach(person -> Stream.concat(
                                Stream.of(person.id()),
                                person.formerIds().stream()
                                        .filter(former -> person.details().isEmpty()))
                        .forEach(id -> recorded.put(id.roughly(), person)));
        return withoutRuns(people)
                .filter(row -> people.table().recordedAs(row.id()).isEmpty())
                .flatMap(row -> Stream.ofNullable(recorded.get(row.id().roughly()))
                        .map(person -> "participants.tsv has a row for "
                                + Words.quote(row.id().id()) + ", who has no recording. If it is meant for "
                                + Words.quote(person.id().id()) + ", write that ID in it."));
    }

    /** Files beside the table, the log or a run's edits that are named like them, as sync clients name a conflicted copy. */
    static List<Path> copiesOf(Path file) {
        String stem = Disk.name(file).replace(".tsv", "");
        return Disk.list(requireNonNull(file.getParent())).stream()
                .filter(other -> !other.equals(file)
                        && Files.isRegularFile(other)
                        && Disk.name(other).contains(stem)
                        && Disk.name(other).contains(".tsv"))
                .filter(other -> !Disk.name(file).equals(ChangeLog.FILE)
                        || lines(other).stream().limit(1).allMatch(ChangeLog::areItsHeadings))
                .toList();
    }

    public static Stream<String> conflictedCopies(Study study) {
        Stream<Path> edits = Disk.list(study.sourcedata()).stream()
                .filter(file ->
                        Disk.name(file).contains("_edits") && !Disk.name(file).endsWith("_edits.tsv"))
                .flatMap(file -> Run.stemOf(file).stream())
                .map(stem -> study.sourcedata().resolve(stem + "_edits.tsv"));
        return Stream.concat(Stream.of(study.root().resolve(ParticipantsFile.FILE), ChangeLog.fileOf(study)), edits)
                .flatMap(
                        file -> copiesOf(file).stream()
                                .filter(copy -> !Disk.name(copy).startsWith(ChangeLog.DAMAGED_COPY)
                                        && !Set.copyOf(lines(file)).containsAll(lines(copy)))
                                .map(
                                        copy -> study.root().relativize(copy) + " is not used, and has lines that "
                                                + Disk.name(file)
                                                + " lacks. It may be a sync client's conflicted copy. Take over what is right in it, and then move it out of the study."));
    }

    private static List<String> lines(Path file) {
        try {
            return TextFile.read(file).lines().toList();
        } catch (BadInput unreadable) {
            return List.of();
        }
    }
}
