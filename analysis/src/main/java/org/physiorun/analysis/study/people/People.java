package org.physiorun.analysis.study.people;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.storage.DamagedRun;
import org.physiorun.analysis.study.storage.Keys;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.StoredRuns;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * The one account of who is in a study and which runs are theirs, as it stood when it was read. Analysis, enrolment,
 * corrections and merges all go by it. Within a study, an ID stands for one person.
 */
public final class People {
    private final Study study;
    private final ChangeLog log;
    private final StoredRuns stored;
    private final ParticipantsFile table;
    private final Optional<BadInput> tableFault;
    private final Map<String, Person> byId = new LinkedHashMap<>();
    private final Map<String, List<Person>> byKey = new HashMap<>();
    private final List<Run> copies = new ArrayList<>();
    private final List<Run> withdrawn = new ArrayList<>();

    private People(Study study, ParticipantsFile table, Optional<BadInput> tableFault) {
        this.study = study;
        this.table = table;
        this.tableFault = tableFault;
        this.log = ChangeLog.read(study);
        this.stored = study.storedRuns();
        Map<String, List<Run>> runs = eachRunOnce().stream()
                .collect(Collectors.groupingBy(run -> run.subject().fileKey()));
        Map<String, List<DamagedRun>> damaged = stored.damaged().stream()
                .collect(Collectors.groupingBy(
                        run -> run.subject().map(ParticipantId::fileKey).orElse("")));
        Map<String, ParticipantId> ids = new HashMap<>();
        Stream.of(
                        runs.values().stream().map(theirs -> theirs.get(0).subject()),
                        table.people().stream(),
                        stored.damaged().stream().flatMap(run -> run.subject().stream()),
                        withdrawn.stream().map(Run::subject))
                .flatMap(each -> each)
                .forEach(id -> ids.putIfAbsent(id.fileKey(), id));
        Set<String> taken = runs.values().stream()
                .flatMap(List::stream)
                .map(run -> run.info().personKey())
                .collect(Collectors.toSet());
        Map<String, Set<String>> logged = keysGivenBeforeARun(taken);
        ids.values().stream()
                .sorted(ParticipantId.ORDER)
                .forEach(id -> add(
                        id,
                        runs.getOrDefault(id.fileKey(), List.of()),
                        damaged.getOrDefault(id.fileKey(), List.of()),
                        logged.getOrDefault(id.fileKey(), Set.of())));
    }

    public static People of(Study study) {
        ParticipantsFile table;
        try {
            table = ParticipantsFile.read(study);
        } catch (BadInput unreadable) {
            return new People(
                    study,
                    ParticipantsFile.empty(study.root().resolve(ParticipantsFile.FILE)),
                    Optional.of(unreadable));
        }
        return new People(study, table, Optional.empty());
    }

    /** Of the copies of a run, the one is used that agrees with the log, lies in its person's own folder, and is the fullest. */
    private List<Run> eachRunOnce() {
        Map<Boolean, List<Run>> isWithdrawn = stored.readable().stream()
                .map(run -> run.with(log.withPersonKey(run.info())))
                .collect(Collectors.partitioningBy(run -> log.isWithdrawn(run.info())));
        withdrawn.addAll(requireNonNull(isWithdrawn.get(true)));
        List<Run> present = requireNonNull(isWithdrawn.get(false));
        Map<String, List<Run>> byRunKey = present.stream().collect(Collectors.groupingBy(Run::id));
        Comparator<Run> preference = Comparator.comparing((Run run) -> log.isUpToDate(run.info()))
                .thenComparing(run -> run.folder().equals(Run.folderOf(study, run.subject(), run.session())))
                .thenComparingInt(run -> run.events().size())
                .thenComparingInt(Run::number);
        List<Run> used = new ArrayList<>();
        for (Run run : present) {
            List<Run> alike = requireNonNull(byRunKey.get(run.id()));
            Run best = Collections.max(alike, preference);
            // Files that were copied by hand and given another ID are not known to be a mistake, and are only named.
            boolean isCopyUnderAnotherId = !best.subject().isSame(run.subject()) && log.isUpToDate(run.info());
            (alike.size() == 1 || best.equals(run) || isCopyUnderAnotherId ? used : copies).add(run);
        }
        return used;
    }

    /** Somebody who is corrected before their first run gets their key from that entry of the log. */
    private Map<String, Set<String>> keysGivenBeforeARun(Set<String> taken) {
        Map<String, Optional<ParticipantId>> lastIds = new HashMap<>();
        log.changes().stream()
                .filter(change -> !change.is(Change.Action.WITHDRAW))
                .forEach(change -> change.people()
                        .forEach(key -> lastIds.put(
                                key,
                                ParticipantId.of(change.subject())
                                        .filter(id -> change.runs().isEmpty() && !taken.contains(key)))));
        Map<String, Set<String>> keys = new HashMap<>();
        lastIds.forEach(
                (key, id) -> id.ifPresent(present -> keys.computeIfAbsent(present.fileKey(), absent -> new TreeSet<>())
                        .add(key)));
        return keys;
    }

    private void add(ParticipantId id, List<Run> runs, List<DamagedRun> damaged, Set<String> loggedKeys) {
        Set<String> keys = new LinkedHashSet<>(loggedKeys);
        runs.forEach(run -> keys.add(run.info().personKey()));
        damaged.forEach(run -> run.info()
                .filter(info -> info.subject().isSame(id))
                .ifPresent(info -> keys.add(log.withPersonKey(info).personKey())));
        List<ParticipantId> formerIds = log.about(keys, Change.Action.RENAME).stream()
                .flatMap(change -> ParticipantId.of(change.former()).stream())
                .filter(former -> !former.isSame(id))
                .distinct()
                .toList();
        Person person = new Person(id, keys, runs, damaged, formerIds, table.detailsOf(id));
        byId.put(id.fileKey(), person);
        keys.forEach(
                key -> byKey.computeIfAbsent(key, absent -> new ArrayList<>()).add(person));
    }

    public Study study() {
        return study;
    }

    public ChangeLog log() {
        return log;
    }

    /** Everyone who has a run or a row in participants.tsv, in the order of their IDs. */
    public List<Person> all() {
        return List.copyOf(byId.values());
    }

    /** The runs that are analysed, each once. */
    public List<Run> runs() {
        return byId.values().stream()
                .filter(person -> renamedTo(person).isEmpty())
                .flatMap(person -> person.runs().stream())
                .toList();
    }

    public Optional<Person> find(ParticipantId id) {
        return Optional.ofNullable(byId.get(id.fileKey()));
    }

    public Person require(ParticipantId id) {
        return find(id).orElseThrow(() -> new BadInput("The study has nobody with the ID " + Words.quote(id.id()) + ". "
                + formerlyCalled(id)
                        .map(person ->
                                "They were renamed " + Words.quote(person.id().id()) + ".")
                        .orElse("`physiorun people` lists who is in it.")));
    }

    /** Somebody who was read earlier, under whichever ID they have now. */
    public Person current(Person earlier) {
        return find(earlier.id())
                .filter(same -> earlier.keys().isEmpty() || !Collections.disjoint(same.keys(), earlier.keys()))
                .or(() -> earlier.identity().stream()
                        .flatMap(key -> withKey(key).stream())
                        .findFirst())
                .orElseThrow(() -> new BadInput(Words.quote(earlier.id().id())
                        + " has been withdrawn or moved meanwhile. Nothing was changed."));
    }

    /** A run that was read earlier, wherever it is now. */
    public Run current(Run earlier) {
        return Stream.concat(find(earlier.subject()).stream(), all().stream())
                .flatMap(person -> person.runs().stream())
                .filter(run -> run.id().equals(earlier.id()))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        Words.capital(earlier.described()) + " has been withdrawn meanwhile. Nothing was changed."));
    }

    public boolean hasRuns(ParticipantId id) {
        return find(id).filter(Person::hasRuns).isPresent();
    }

    List<Person> withKey(String key) {
        return byKey.getOrDefault(key, List.of());
    }

    public Optional<Person> formerlyCalled(ParticipantId id) {
        return byId.values().stream()
                .filter(person -> person.formerIds().stream().anyMatch(id::isSame))
                .findFirst();
    }

    /** The others who have one of this person's keys. Only files that were copied by hand or by a sync client bring that about. */
    public List<Person> doublesOf(Person person) {
        return person.identity().stream()
                .flatMap(key -> withKey(key).stream()
                        .filter(other -> !other.id().equals(person.id())
                                && other.identity().contains(key)))
                .distinct()
                .toList();
    }

    /** For runs that lie under a former ID: the person whose they are. */
    Optional<Person> renamedTo(Person person) {
        return doublesOf(person).stream()
                .filter(other -> other.runs().stream().anyMatch(run -> log.isUpToDate(run.info()))
                        && person.runs().stream().noneMatch(run -> log.isUpToDate(run.info())))
                .findFirst();
    }

    /** The key for a new run of this ID. A real run never takes that of a try. */
    String keyOf(ParticipantId id, RunInfo.Origin origin) {
        return find(id).stream()
                .flatMap(person -> Stream.concat(
                        person.keysOfRuns(evidence -> evidence == origin.evidence()).stream(),
                        person.keys().stream()
                                .filter(key -> !person.keysOfRuns(evidence -> evidence < origin.evidence())
                                        .contains(key))))
                .findFirst()
                .orElseGet(Keys::fresh);
    }

    /** Whether the ID was that of somebody who withdrew. A namesake from another study keeps it. */
    public boolean isWithdrawn(ParticipantId id) {
        return !hasRuns(id) && log.withdrawals().anyMatch(record -> record.hadId(id));
    }

    public void requireNotWithdrawn(ParticipantId id) {
        if (isWithdrawn(id)) {
            throw new BadInput(Words.quote(id.id())
                    + " has withdrawn from this study, and the ID is not used again. Give a new one.");
        }
    }

    /** The choice that says which run counts in this run's session. */
    public Optional<Change> choice(Run run) {
        return find(run.subject()).stream()
                .flatMap(person -> log
                        .choices(
                                person.keys(),
                                run.session(),
                                person.runsIn(run.session()).stream()
                                        .map(Run::id)
                                        .toList())
                        .stream())
                .reduce((earlier, later) -> later);
    }

    /** Refuses a table that cannot be read. */
    public ParticipantsFile table() {
        tableFault.ifPresent(fault -> {
            throw fault;
        });
        return table;
    }

    public Optional<BadInput> tableFault() {
        return tableFault;
    }

    public StoredRuns stored() {
        return stored;
    }

    /** Second copies of runs, which are not used. */
    List<Run> copies() {
        return copies;
    }

    /** Runs of people who withdrew, which a backup or a sync client has brought back. They are not used. */
    List<Run> withdrawnRuns() {
        return withdrawn;
    }
}
