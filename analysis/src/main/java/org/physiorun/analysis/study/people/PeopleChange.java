package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.RunsInProgress;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * One transaction's change to who has what: runs that are taken out and filed anew, rows of participants.tsv, and
 * entries of the log. Every correction and every merge is made of these steps. Runs are taken out before any is filed.
 */
public final class PeopleChange {
    private final People people;
    private final Study study;
    private final FileTransaction transaction;
    private final List<RunInfo> inProgress;
    private final Set<String> unfinishedJournals;
    private final Map<String, Change> log = new LinkedHashMap<>();
    private final Map<String, List<Run>> runsById = new HashMap<>();
    private final List<Run> filed = new ArrayList<>();
    private final Set<String> withTriedGroupDropped = new HashSet<>();
    private final Set<String> vacated = new HashSet<>();
    private final Map<Path, RunInfo> renamedSidecars = new HashMap<>();

    public PeopleChange(People people, FileTransaction transaction) {
        this.people = people;
        this.study = people.study();
        this.transaction = transaction;
        this.unfinishedJournals = study.unfinishedJournals().stream()
                .map(file -> Disk.name(file).replace(".journal", ""))
                .collect(Collectors.toSet());
        this.inProgress = new ArrayList<>(RunsInProgress.of(study));
        people.log().changes().forEach(this::log);
        people.all().forEach(person -> runsOf(person.id()).addAll(person.runs()));
    }

    public People people() {
        return people;
    }

    public FileTransaction transaction() {
        return transaction;
    }

    private List<Run> runsOf(ParticipantId id) {
        return runsById.computeIfAbsent(id.fileKey(), key -> new ArrayList<>());
    }

    /** All runs, as they will be. */
    public List<Run> runs() {
        return runsById.values().stream().flatMap(List::stream).toList();
    }

    public boolean hasRuns(ParticipantId id) {
        return !runsOf(id).isEmpty();
    }

    /** The key for a new run of this ID. Somebody whose first run is being recorded has theirs already. */
    public String keyOf(ParticipantId id, RunInfo.Origin origin) {
        return inProgress.stream()
                .filter(run -> run.subject().isSame(id) && run.origin().evidence() == origin.evidence())
                .map(RunInfo::personKey)
                .findFirst()
                .orElseGet(() -> people.keyOf(id, origin));
    }

    List<RunInfo> inProgress() {
        return Collections.unmodifiableList(inProgress);
    }

    /** Notes that a run is about to be recorded. */
    void begin(RunInfo run) throws IOException {
        RunsInProgress.add(study, run, transaction);
        inProgress.add(run);
    }

    /** An entry that the log has already stays as it is. */
    public void log(Change change) {
        log.putIfAbsent(change.key(), change);
    }

    /** Rewords the entries so far. One that becomes empty leaves the log. */
    void rewriteLog(Function<Change, Optional<Change>> rewrite) {
        List<Change> kept = log.values().stream()
                .flatMap(change -> rewrite.apply(change).stream())
                .toList();
        log.clear();
        kept.forEach(this::log);
    }

    /** A run that is saved later would come back under the ID that it was started with. */
    public void requireNotBeingRecorded(ParticipantId id) {
        // A saved run's journal stays behind while another program holds it.
        Stream<String> leftBehind = people.find(id).stream()
                .flatMap(person -> person.runs().stream())
                .flatMap(run -> Stream.concat(
                        Stream.of(run.id()), run.info().continuations().stream().map(RunInfo.Continuation::id)))
                .filter(unfinishedJournals::contains);
        Stream.concat(
                        inProgress.stream()
                                .filter(run -> run.subject().isSame(id))
                                .map(RunInfo::id),
                        leftBehind)
                .findFirst()
                .ifPresent(journal -> {
                    throw new BadInput(
                            "A run of " + Words.quote(id.id())
                                    + " is still being recorded, or could not be recovered ("
                                    + study.unfinishedJournal(journal)
                                    + "). Let it finish. If it has ended, `physiorun recover` says what to do. Nothing was changed.");
                });
    }

    /** Deletes a run's files from where they are. */
    public void takeOut(Run run) {
        Stream.concat(run.files().stream(), run.eventsFiles().stream()).forEach(transaction::remove);
        drop(run);
    }

    /** For a run whose files the caller sees to. */
    void drop(Run run) {
        vacate(run.subject());
        runsOf(run.subject()).removeIf(other -> other.id().equals(run.id()));
    }

    private void vacate(ParticipantId id) {
        requireNotBeingRecorded(id);
        vacated.add(id.fileKey());
    }

    /** Files a run under an ID and a session, with the number that it had if that is free. The samples are copied as they are. */
    public Run file(RunFiles files, RunInfo info, int number, JournalCopier journals) throws IOException {
        requireNotBeingRecorded(info.subject());
        Run run = Run.numbered(study, transaction, runsOf(info.subject()), info, number)
                .with(files.run().events());
        copy(files, run, journals);
        runsOf(run.subject()).add(run);
        filed.add(run);
        return run;
    }

    /** Gives a run that stays in its place the files and the events that it lacks. */
    public Run complete(Run run, RunFiles files, RunInfo info, JournalCopier journals) throws IOException {
        requireNotBeingRecorded(run.subject());
        Run fuller = run.with(info).with(files.run().events());
        copy(files, fuller, journals);
        runsOf(run.subject()).replaceAll(other -> other.id().equals(run.id()) ? fuller : other);
        return fuller;
    }

    private void copy(RunFiles files, Run run, JournalCopier journals) throws IOException {
        for (Map.Entry<Path, Path> file : files.as(run).sources().entrySet()) {
            if (transaction.exists(file.getKey())) {
                continue;
            }
            if (Run.isJournal(file.getKey())) {
                journals.copy(file.getValue(), transaction.stage(file.getKey()), run.info());
            } else {
                transaction.copy(file.getValue(), file.getKey());
            }
        }
        transaction.copy(files.run().eventsFiles().get(1), run.eventsFiles().get(1));
        run.writeSidecar(transaction);
    }

    /** Takes out what the user has put beside a person's runs, and their damaged runs. Gives each file with its place under the new ID. */
    public Map<Path, Path> takeOutOtherFiles(Person person, ParticipantId next) throws IOException {
        vacate(person.id());
        person.damaged()
                .forEach(run -> run.info()
                        .ifPresent(info -> renamedSidecars.put(
                                run.sidecar(),
                                people.log()
                                        .withPersonKey(info)
                                        .of(next, info.visit().session()))));
        Map<Path, Path> places = new LinkedHashMap<>();
        for (Path file : PersonFiles.besideTheirRuns(people, person)) {
            String name = study.root().relativize(file).toString();
            places.put(
                    file,
                    study.root()
                            .resolve(name.replaceAll(
                                    "(?i)sub-" + person.id().label() + "(?![A-Za-z0-9])", "sub-" + next.label())));
            transaction.remove(file);
        }
        return places;
    }

    public void fileOtherFiles(Map<Path, Path> places) throws IOException {
        for (Map.Entry<Path, Path> file : places.entrySet()) {
            if (transaction.exists(file.getValue())) {
                throw BadInput.in(
                        file.getValue(),
                        "this file is in the way of " + file.getKey()
                                + ". Move one of the two, and try again. Nothing was changed.");
            }
            RunInfo renamed = renamedSidecars.get(file.getKey());
            if (renamed == null) {
                transaction.copy(file.getKey(), file.getValue());
            } else {
                transaction.write(file.getValue(), Run.sidecar(renamed));
            }
        }
    }

    /** Changes a cell of somebody's row. Filling one that was always empty is not logged. */
    public void setDetail(ParticipantId id, Set<String> keys, String column, String value, String reason) {
        String before = people.table().detailsOf(id).getOrDefault(column, "");
        if (!value.equals(before)) {
            if (!before.isEmpty() || !people.log().edits(keys, column).isEmpty()) {
                log(Change.edit(keys, runsOf(id), id, column, before, value, reason));
            }
            people.table().set(id, Map.of(column, value));
        }
    }

    /** For somebody who gets their first real run. The entry has the keys of their tries, as it concerns no real person. */
    public void dropTriedGroup(ParticipantId id) {
        people.find(id)
                .filter(person -> StudySeed.isOnlyTried(people, person) && withTriedGroupDropped.add(id.fileKey()))
                .ifPresent(person -> setDetail(
                        id,
                        person.keys(),
                        study.protocol().people().assigned().orElseThrow().name(),
                        "",
                        "It had been drawn for a simulated or replayed try."));
    }

    /** Excludes a run with a reason or, without one, includes it. The caller logs that. */
    public void setExclusion(Run run, Optional<String> reason) throws IOException {
        EditsFile.write(
                study,
                run,
                Stream.concat(
                                EditsFile.latest(study, run, transaction).stream()
                                        .filter(edit -> !RunChoices.excludesAll(edit)),
                                reason.map(text -> ReviewEdit.exclusion("", text)).stream())
                        .toList(),
                transaction);
    }

    /** Stages the table and the log. Any result may name somebody whose runs have moved, so the results then go too. */
    public void stage() throws IOException {
        if (people.tableFault().isEmpty()) {
            people.table().stage(transaction);
        }
        if (!filed.isEmpty()) {
            study.enrol(filed, transaction);
        }
        List<Change> changes = List.copyOf(log.values());
        if (!changes.equals(people.log().changes())) {
            Path file = ChangeLog.fileOf(study);
            if (!people.log().damage().isEmpty() && !transaction.exists(damagedLog())) {
                transaction.copy(file, damagedLog());
            }
            transaction.write(file, ChangeLog.text(changes));
        }
        if (!vacated.isEmpty()) {
            transaction.removeResults(this::results);
        }
    }

    /** Where a damaged log is kept when the log is written anew. */
    Path damagedLog() {
        return study.sourcedata()
                .resolve(ChangeLog.DAMAGED_COPY
                        + ChangeLog.fileOf(study).toFile().lastModified() + ".tsv");
    }

    /** Other people's cached values stay, so that the next analysis is quick. */
    private List<Path> results() {
        return Disk.list(study.derivatives()).stream()
                .flatMap(path -> Disk.name(path).equals(".cache")
                        ? Disk.list(path).stream()
                                .filter(file -> ParticipantId.inFileName(Disk.name(file))
                                        .filter(id -> vacated.contains(id.fileKey()))
                                        .isPresent())
                        : Stream.of(path))
                .toList();
    }
}
