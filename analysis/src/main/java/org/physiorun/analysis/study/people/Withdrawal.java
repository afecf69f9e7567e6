package org.physiorun.analysis.study.people;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.ChangeLog;
import org.physiorun.analysis.study.log.WithdrawalRecord;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunsInProgress;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Takes one person out of a study for good, all at once. In a merge, it also takes in what other studies know of them. */
public final class Withdrawal {
    public static final String OUT_OF_REACH =
            "physiorun cannot reach copies outside the study's folder: the benches' folders and zips (withdraw the person there too), exports, the files that were imported, reports that were sent or printed, backups, and synced folders' histories.";

    private static final int MOST_NAMED = 8;

    private final PeopleChange change;
    private final People people;
    private final List<Person> here = new ArrayList<>();
    private final Set<ParticipantId> knownAs = new LinkedHashSet<>();
    private final Set<String> personKeys = new LinkedHashSet<>();
    /** With those of their tries, which say nothing of who they are in another study. */
    private final Set<String> keysInTheLog = new LinkedHashSet<>();

    private final Set<String> runKeys = new LinkedHashSet<>();
    private final Set<WithdrawalRecord.Import> imports = new LinkedHashSet<>();
    private final Set<Change> moves = new LinkedHashSet<>();
    private final List<String> leftOver = new ArrayList<>();
    private List<Path> otherFiles = List.of();

    public Withdrawal(PeopleChange change) {
        this.change = change;
        this.people = change.people();
    }

    /** What to ask before it is done. */
    public static String question(Study study, Person asked) {
        People people = People.of(study);
        Person person = people.current(asked);
        List<String> elsewhere;
        try {
            Set<Path> theirs = new PersonFiles(people, List.of(person)).theirs();
            elsewhere = theirs.stream()
                    .filter(path -> !theirs.contains(path.getParent())
                            && !path.startsWith(study.folderOf(person.id()))
                            && Run.stemOf(path).isEmpty())
                    .map(path -> study.root().relativize(path).toString())
                    .toList();
        } catch (IOException e) {
            throw BadInput.of(study.root(), e);
        }
        return "This deletes "
                + Words.count((long) person.runs().size() + person.damaged().size(), "run") + " of "
                + Words.quote(person.id().id())
                + " with their journals, edits and copies, their row of participants.tsv, and all results in derivatives/physiorun."
                + (elsewhere.isEmpty() ? "" : " It also deletes " + Words.list(elsewhere, MOST_NAMED) + ".")
                + " It cannot be undone.";
    }

    /** Gives what was not deleted, and may be theirs. */
    public static List<String> of(Study study, Person asked) {
        return study.slowTransaction(transaction -> {
            People people = People.of(study);
            Person person = people.current(asked);
            PeopleChange change = new PeopleChange(people, transaction);
            Withdrawal withdrawal = new Withdrawal(change);
            Stream.concat(
                            Stream.of(person),
                            people.doublesOf(person).stream()
                                    .filter(other -> people.renamedTo(other)
                                            .or(() -> people.renamedTo(person))
                                            .isPresent()))
                    .forEach(each -> {
                        withdrawal.add(people, each);
                        each.runs().forEach(run -> withdrawal.add(people, run));
                    });
            withdrawal.deleteFiles();
            List<String> leftOver = withdrawal.forget(people.log()
                    .withdrawals()
                    .filter(record -> !person.hasRuns() && record.hadId(person.id()))
                    .toList());
            change.stage();
            return leftOver;
        });
    }

    /** The person, as this study or another has them. Their runs are added afterwards. */
    public void add(People source, Person person) {
        knownAs.add(person.id());
        knownAs.addAll(person.formerIds());
        personKeys.addAll(person.identity());
        keysInTheLog.addAll(source.equals(people) ? person.keys() : person.identity());
        if (source.equals(people)) {
            here.add(person);
            person.damaged().forEach(run -> run.info().ifPresent(info -> runKeys.add(info.id())));
        }
    }

    public void add(People source, Run run) {
        runKeys.add(run.id());
        moves.addAll(source.log().moves(run.id()));
        if (source.equals(people)) {
            addImports(run, people.log().idsOf(run));
            if (here.stream().anyMatch(person -> person.id().isSame(run.subject()))) {
                change.drop(run);
            } else {
                change.takeOut(run);
            }
        }
    }

    private void addImports(Run run, List<ParticipantId> ids) {
        run.sourceFiles().forEach(file -> ids.forEach(id -> imports.add(new WithdrawalRecord.Import(id, file))));
    }

    /** Takes out their files and rows. This comes before any run is filed. */
    public void deleteFiles() throws IOException {
        if (here.isEmpty()) {
            return;
        }
        here.forEach(person -> change.requireNotBeingRecorded(person.id()));
        PersonFiles files = new PersonFiles(people, here);
        files.theirs().forEach(change.transaction()::remove);
        RunsInProgress.abandoned(people.study()).forEach(change.transaction()::remove);
        // Other people's cached results may name them too, in a reason.
        change.transaction().removeResults(() -> Disk.list(people.study().derivatives()));
        leftOver.addAll(files.unsettled());
        otherFiles = files.others();
        people.tableFault()
                .ifPresentOrElse(
                        fault -> leftOver.add(fault.getMessage() + " Their row is still in it."),
                        () -> removeRows(people.table()));
        for (Path copy : PeopleWarnings.copiesOf(people.study().root().resolve(ParticipantsFile.FILE))) {
            try {
                ParticipantsFile table = ParticipantsFile.read(copy);
                removeRows(table);
                if (change.transaction().exists(copy)) {
                    table.stage(change.transaction());
                }
            } catch (BadInput noTable) {
                // It is searched as any other file is.
            }
        }
    }

    /** A row under a former ID is theirs where they have no other, and nobody has been recorded under that ID since. */
    private void removeRows(ParticipantsFile table) {
        for (Person person : here) {
            boolean listed = table.has(person.id());
            table.remove(person.id());
            for (ParticipantId other : table.people()) {
                boolean former =
                        person.formerIds().stream().anyMatch(id -> id.fileKey().equals(other.fileKey()));
                if (former
                        && !people.hasRuns(other)
                        && (!listed || table.recordedAs(other).isPresent())) {
                    table.remove(other);
                } else if (!people.hasRuns(other)
                        && (former || other.roughly().equals(person.id().roughly()))) {
                    leftOver.add("participants.tsv has a row for " + Words.quote(other.id())
                            + ", which may be meant for them.");
                }
            }
        }
    }

    /**
     * Takes them out of the log and out of other people's reasons, and logs the withdrawal. This comes after every other
     * step of the change. Gives what was not deleted, and may be theirs.
     *
     * @param earlier the records of this withdrawal that are there already
     */
    public List<String> forget(List<WithdrawalRecord> earlier) throws IOException {
        Mentions mentions =
                new Mentions(knownAs.stream().filter(id -> !change.hasRuns(id)).toList());
        Map<String, Run> remaining =
                change.runs().stream().collect(Collectors.toMap(Run::id, run -> run, (first, copy) -> first));
        // A manifest may list their files under a former ID. Only their renamings show that, and those leave the log.
        people.log()
                .about(keysInTheLog, Change.Action.RENAME)
                .forEach(rename -> people.runs().stream()
                        .filter(rename::concerns)
                        .forEach(run -> addImports(
                                run, ParticipantId.of(rename.former()).stream().toList())));
        change.rewriteLog(entry -> Optional.of(entry)
                .filter(kept -> !isTheirs(kept, remaining.keySet()))
                .map(kept -> kept.is(Change.Action.RENAME)
                        ? kept.worded(kept.subject(), kept.former(), mentions.removedFrom(kept.reason()))
                        : anonymous(kept, mentions)));
        for (Run run : remaining.values()) {
            removeFromReasons(run, mentions);
        }
        removeFromCopiesOfTheLog(mentions);
        if (!here.isEmpty() || !imports.isEmpty() || addsTo(earlier)) {
            change.log(WithdrawalRecord.of(
                            here.stream().map(Person::id).toList(), personKeys, runKeys, imports, moves, earlier)
                    .change());
        }
        nameMentions(mentions);
        return leftOver.stream()
                .distinct()
                .map(left -> "Not deleted, so check it yourself. " + left)
                .toList();
    }

    private boolean isTheirs(Change entry, Set<String> remainingRuns) {
        return switch (entry.action()) {
            case WITHDRAW -> false;
            case RENAME, EDIT ->
                entry.isOf(keysInTheLog)
                        || (entry.people().isEmpty()
                                && here.stream()
                                        .anyMatch(person -> person.id().id().equalsIgnoreCase(entry.subject())));
            case MOVE, CHOOSE, EXCLUDE, INCLUDE ->
                entry.runs().stream().anyMatch(runKeys::contains)
                        || (entry.isOf(keysInTheLog) && entry.runs().stream().noneMatch(remainingRuns::contains));
        };
    }

    private static Change anonymous(Change entry, Mentions mentions) {
        UnaryOperator<String> id = cell -> mentions.isId(cell) ? Change.NOBODY : cell;
        return entry.worded(id.apply(entry.subject()), id.apply(entry.former()), mentions.removedFrom(entry.reason()));
    }

    private boolean addsTo(List<WithdrawalRecord> earlier) {
        return !personKeys.stream().allMatch(key -> earlier.stream().anyMatch(record -> record.isOf(Set.of(key))))
                || !runKeys.stream().allMatch(key -> earlier.stream().anyMatch(record -> record.hadRun(key)))
                || !moves.stream()
                        .allMatch(move -> earlier.stream()
                                .flatMap(WithdrawalRecord::history)
                                .anyMatch(move.key()::equals));
    }

    private void removeFromReasons(Run run, Mentions mentions) throws IOException {
        try {
            List<ReviewEdit> edits = EditsFile.latest(people.study(), run, change.transaction());
            List<ReviewEdit> without = edits.stream()
                    .map(edit -> new ReviewEdit(
                            edit.action(),
                            edit.channel(),
                            edit.time(),
                            edit.to(),
                            edit.block(),
                            mentions.removedFrom(edit.reason())))
                    .toList();
            if (!without.equals(edits)) {
                EditsFile.write(people.study(), run, without, change.transaction());
            }
        } catch (BadInput damaged) {
            // It is searched as any other file is.
        }
    }

    /** Such a copy may be damaged, so it is gone through line by line. */
    private void removeFromCopiesOfTheLog(Mentions mentions) throws IOException {
        Path log = ChangeLog.fileOf(people.study());
        Map<Path, Path> places = new LinkedHashMap<>();
        PeopleWarnings.copiesOf(log).stream()
                .filter(change.transaction()::exists)
                .forEach(copy -> places.put(change.transaction().latest(copy), copy));
        if (!people.log().damage().isEmpty()) {
            places.put(log, change.damagedLog());
        }
        for (Map.Entry<Path, Path> copy : places.entrySet()) {
            List<String> lines =
                    new String(Files.readAllBytes(copy.getKey()), UTF_8).lines().toList();
            List<String> kept = lines.stream()
                    .filter(line -> line.contains("\twithdraw\t")
                            || Stream.of(line.split("[\t ]", -1))
                                    .noneMatch(word -> keysInTheLog.contains(word) || runKeys.contains(word)))
                    .map(line -> mentions.areIn(line) ? mentions.removedFrom(line) : line)
                    .toList();
            if (!kept.equals(lines)) {
                change.transaction().write(copy.getValue(), String.join("\n", kept) + "\n");
            }
        }
    }

    private void nameMentions(Mentions mentions) {
        Path root = people.study().root();
        List<String> naming = otherFiles.stream()
                .filter(file -> change.transaction().exists(file) && !isOnlyOurs(file))
                .filter(file -> mentions.areIn(change.transaction().latest(file)))
                .map(file -> root.relativize(file).toString())
                .collect(Collectors.toCollection(ArrayList::new));
        if (!here.isEmpty()
                && people.tableFault().isEmpty()
                && mentions.areIn(people.table().text())) {
            naming.add(ParticipantsFile.FILE);
        }
        if (!naming.isEmpty()) {
            leftOver.add("Their ID still stands in " + Words.list(naming, MOST_NAMED) + ".");
        }
    }

    /** Files that hold no user's text about people, and the two tables that are being written anew. */
    private boolean isOnlyOurs(Path file) {
        return file.equals(ChangeLog.fileOf(people.study()))
                || Disk.name(file)
                        .matches("participants\\.json|dataset_description\\.json|sub-.*(_beh\\.tsv|\\.journal)")
                || file.equals(people.study().root().resolve(ParticipantsFile.FILE));
    }
}
