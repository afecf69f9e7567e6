package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.storage.Keys;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Gives runs another ID or another session, all or nothing. */
public record RunMoves(Study study, JournalCopier journals) {
    private static final int MOST_NAMED = 4;

    /** The runs as they are afterwards, and what the user should know. */
    public record Outcome(List<Run> runs, List<String> warnings) {}

    /** The person keeps their keys, so other studies still know them. */
    public Outcome rename(Person asked, ParticipantId next, String reason) {
        return study.slowTransaction(transaction -> {
            People people = People.of(study);
            Person person = people.current(asked);
            people.requireNotWithdrawn(next);
            Optional<Person> holder = people.find(next).filter(other -> !other.equals(person));
            if (person.id().equals(next)
                    || holder.filter(other -> other.hasRuns()
                                    || people.table().recordedAs(next).isPresent())
                            .isPresent()) {
                throw new BadInput("The study already has somebody called " + Words.quote(next.id())
                        + ". If the two are one person, use `physiorun move` for each run.");
            }
            holder.ifPresent(row -> requireSameGroup(person, row));
            PeopleChange change = new PeopleChange(people, transaction);
            change.requireNotBeingRecorded(next);
            Map<Path, Path> otherFiles = change.takeOutOtherFiles(person, next);
            person.runs().forEach(change::takeOut);
            change.fileOtherFiles(otherFiles);
            List<Run> renamed = new ArrayList<>();
            for (Run run : person.runs()) {
                renamed.add(change.file(RunFiles.of(run), run.info().of(next, run.session()), run.number(), journals));
            }
            List<String> warnings = carryDetails(people, person, next);
            warnings.addAll(leftBehind(people, person, transaction));
            if (person.damaged().stream().anyMatch(run -> run.info().isEmpty())) {
                warnings.add(
                        "A run of theirs has a damaged sidecar, which still has the old ID inside. When you restore it, write "
                                + Words.quote(next.id()) + " as its \"Subject\".");
            }
            change.log(Change.rename(
                    person.keys().isEmpty() ? Set.of(Keys.fresh()) : person.keys(),
                    renamed,
                    person.id(),
                    next,
                    reason));
            change.stage();
            return new Outcome(renamed, warnings);
        });
    }

    private Optional<String> groupOf(Person person) {
        return study.protocol()
                .people()
                .assigned()
                .flatMap(column -> study.protocol().people().valueOf(column, person.details()));
    }

    private void requireSameGroup(Person person, Person row) {
        groupOf(person)
                .ifPresent(group -> groupOf(row)
                        .filter(other -> !other.equals(group))
                        .ifPresent(other -> {
                            throw new BadInput(Words.quote(person.id().id()) + " was assigned to " + Words.quote(group)
                                    + ", and the row of " + Words.quote(row.id().id()) + " in participants.tsv says "
                                    + Words.quote(other)
                                    + ". First change the one that is wrong, with a reason. Nothing was renamed.");
                        }));
    }

    private List<String> leftBehind(People people, Person person, FileTransaction transaction) throws IOException {
        PersonFiles files = new PersonFiles(people, List.of(person));
        return files.theirs().stream()
                .filter(path -> Files.isRegularFile(path)
                        && transaction.exists(path)
                        && transaction.latest(path).equals(path))
                .map(file -> study.root().relativize(file).getName(0).toString())
                .distinct()
                .map(top -> "Files of theirs in " + top
                        + " keep the old ID. They are not analysed, and a withdrawal still finds them.")
                .toList();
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

    /** Each run keeps its person, or its session, where none is named. */
    public Outcome move(List<Run> asked, Optional<ParticipantId> to, Optional<String> session, String reason) {
        Optional<String> known = session.map(study.protocol().people()::session);
        return study.slowTransaction(transaction -> {
            People people = People.of(study);
            to.ifPresent(people::requireNotWithdrawn);
            PeopleChange change = new PeopleChange(people, transaction);
            List<Run> runs = asked.stream().map(people::current).toList();
            runs.forEach(change::takeOut);
            Map<Integer, String> newKeys = new HashMap<>();
            List<Run> moved = new ArrayList<>();
            List<String> warnings = new ArrayList<>();
            for (Run run : runs) {
                RunInfo info = run.info().of(to.orElse(run.subject()), known.orElse(run.session()));
                if (!info.subject().isSame(run.subject())) {
                    info = info.withPersonKey(newKeys.computeIfAbsent(
                            run.info().origin().evidence(),
                            evidence ->
                                    change.keyOf(to.orElseThrow(), run.info().origin())));
                } else if (info.visit().session().equals(run.session())) {
                    throw new BadInput("There is nothing to do: " + run.described()
                            + " is there already. Name another ID or another session.");
                }
                if (!info.isTry()) {
                    change.dropTriedGroup(info.subject());
                }
                Run copy = change.file(RunFiles.of(run), info, 0, journals);
                moved.add(copy);
                change.log(Change.move(run, copy, reason));
                study.protocol()
                        .people()
                        .assigned()
                        .flatMap(column -> study.protocol()
                                .people()
                                .valueOf(column, people.table().detailsOf(copy.subject())))
                        .filter(group -> !copy.subject().isSame(run.subject())
                                && !run.info().visit().group().isEmpty()
                                && !group.equals(run.info().visit().group()))
                        .ifPresent(group -> warnings.add("The run was recorded in the group "
                                + Words.quote(run.info().visit().group()) + ", and "
                                + Words.quote(copy.subject().id()) + " stays in " + Words.quote(group) + "."));
            }
            for (Person left : runs.stream()
                    .map(Run::subject)
                    .distinct()
                    .map(people::require)
                    .toList()) {
                if (!change.hasRuns(left.id()) && left.damaged().isEmpty()) {
                    warnings.addAll(carryDetails(people, left, to.orElseThrow()));
                    List<String> staying = PersonFiles.besideTheirRuns(people, left).stream()
                            .map(file -> study.root().relativize(file).toString())
                            .toList();
                    if (!staying.isEmpty()) {
                        warnings.add(Words.quote(left.id().id()) + " has no run now, and still has "
                                + Words.list(staying, MOST_NAMED) + ". If that is of "
                                + Words.quote(to.orElseThrow().id()) + " too, rename it by hand.");
                    }
                }
            }
            change.stage();
            return new Outcome(moved, warnings);
        });
    }

    /** The old row goes. Its cells fill those that the new one lacks, and any other that differs is named. */
    private static List<String> carryDetails(People people, Person old, ParticipantId next) {
        ParticipantsFile table = people.table();
        table.remove(old.id());
        Map<String, String> kept = table.detailsOf(next);
        Map<String, String> carried = new LinkedHashMap<>(old.details());
        carried.keySet().removeIf(kept::containsKey);
        table.set(next, carried);
        return old.details().entrySet().stream()
                .filter(cell -> !ParticipantColumn.meaning(kept.getOrDefault(cell.getKey(), cell.getValue()))
                        .equals(ParticipantColumn.meaning(cell.getValue())))
                .map(cell -> "The " + cell.getKey() + " of " + Words.quote(next.id()) + " stays "
                        + Words.quote(kept.getOrDefault(cell.getKey(), "")) + ". That of "
                        + Words.quote(old.id().id()) + " was " + Words.quote(cell.getValue()) + ".")
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
