package org.physiorun.analysis.study.people;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;

/**
 * Finds every file of a study that is one person's, wherever it was copied or linked to. A file of a run belongs to
 * whoever has that run now. Any other file belongs to the ID in its name, or in the name of its folder.
 */
final class PersonFiles {
    private enum Owner {
        THEY,
        SOMEBODY_ELSE,
        UNCLEAR,
        NOBODY
    }

    /** The nearest ID in a file's path, whose it is there, and the file or folder whose name has it. */
    private record Label(String fileKey, Owner owner, Path path) {}

    private static final Pattern LONGER_ID = Pattern.compile("(?i)sub-[a-z0-9]+[-.]\\d{1,3}[ _]");

    private static final Pattern NUMBERED_ID = Pattern.compile("(?i)(?<![a-z0-9])([a-z0-9]*[a-z])\\d+(?![a-z0-9])");

    private final People people;
    private final Mentions everyoneElse;
    private final Path root;
    private final List<Person> them;
    private final Map<String, List<Person>> ownersOfRuns = new HashMap<>();
    private final Map<Path, RunInfo> sidecars = new HashMap<>();
    private final Set<Path> visited = new HashSet<>();
    private final Set<Path> theirs = new TreeSet<>();
    private final List<Path> others = new ArrayList<>();
    private final Set<String> unsettled = new LinkedHashSet<>();

    /** Several persons of the account stand for one where some of their runs lie under a former ID. */
    PersonFiles(People people, List<Person> them) throws IOException {
        this.people = people;
        this.root = people.study().root();
        this.them = them;
        // An ID without a digit, such as "rest", may be a word in any file's name.
        this.everyoneElse = new Mentions(people.all().stream()
                .filter(person -> !them.contains(person))
                .map(Person::id)
                .filter(id -> id.id().matches("(?s).*\\d.*")
                        && them.stream().flatMap(Person::ids).noneMatch(id::isSame))
                .toList());
        people.all()
                .forEach(person -> person.runs()
                        .forEach(run -> ownersOfRuns
                                .computeIfAbsent(run.id(), key -> new ArrayList<>())
                                .add(person)));
        people.stored().readable().forEach(run -> sidecars.put(run.eventsFiles().get(0), run.info()));
        for (Path path : Disk.list(root)) {
            if (!Disk.name(path).matches("\\.physiorun|\\.git")) {
                visit(path, new Label("", Owner.NOBODY, root));
            }
        }
    }

    /** Their files, folders and links inside the study. */
    Set<Path> theirs() {
        return theirs;
    }

    /** Every other file of the study, but for its results. */
    List<Path> others() {
        return others;
    }

    /** What may be theirs too, or lies outside the study. */
    Set<String> unsettled() {
        return unsettled;
    }

    /** Gives whether all that is there is theirs. */
    private boolean visit(Path path, Label above) throws IOException {
        Label label = ParticipantId.inFileName(Disk.name(path))
                .map(id -> id.fileKey().equals(above.fileKey) ? above : new Label(id.fileKey(), ownerOfId(id), path))
                .orElse(above);
        if (label.owner == Owner.THEY && mayBeSomebodyElses(path)) {
            label = new Label(label.fileKey, Owner.UNCLEAR, path);
        }
        boolean allTheirs = Files.isDirectory(path) ? visitFolder(path, label) : visitFile(path, label);
        if (allTheirs && Disk.liesIn(path, root)) {
            theirs.add(root.resolve(root.toRealPath()
                            .relativize(requireNonNull(path.getParent()).toRealPath()))
                    .resolve(path.getFileName()));
        }
        return allTheirs;
    }

    /** Such as "sub-P01 to P10", "sub-P01-2_consent.pdf", or a zip with somebody else's folder in it. */
    private boolean mayBeSomebodyElses(Path path) {
        String name = Disk.name(path);
        boolean inTheirFolder = them.stream()
                .map(person -> people.study().folderOf(person.id()))
                .anyMatch(path::startsWith);
        return Run.stemOf(path).isEmpty()
                && !name.startsWith("ses-")
                && ((!inTheirFolder && (LONGER_ID.matcher(name).find() || hasIdLikeTheirs(name)))
                        || ParticipantId.allInFileName(name)
                                        .map(ParticipantId::fileKey)
                                        .distinct()
                                        .count()
                                > 1
                        || (name.matches("(?is).*\\.zip") ? everyoneElse.areIn(path) : everyoneElse.areIn(name)));
    }

    /** Their ID's letters with another number, whether or not the study has that person. */
    private boolean hasIdLikeTheirs(String name) {
        return NUMBERED_ID
                .matcher(name)
                .results()
                .anyMatch(found -> them.stream()
                                .flatMap(Person::ids)
                                .noneMatch(id -> id.fileKey().equalsIgnoreCase(found.group()))
                        && them.stream()
                                .flatMap(Person::ids)
                                .anyMatch(id -> id.fileKey().matches("(?i)" + found.group(1) + "\\d+")
                                        && id.fileKey().length()
                                                == found.group().length()));
    }

    private boolean visitFile(Path file, Label label) throws IOException {
        Owner owner = runOf(file)
                .map(run -> ownerOfRun(run, label.owner, isListed(file)))
                .orElseGet(() -> ownerOfJournal(file).orElse(label.owner));
        if (owner == Owner.UNCLEAR) {
            unsettled.add(root.relativize(label.owner == Owner.UNCLEAR ? label.path : requireNonNull(file.getParent()))
                    + " may be theirs, or somebody else's.");
        } else if (owner != Owner.THEY) {
            others.add(file);
        } else if (Files.exists(file) && (Files.isSymbolicLink(file) || !Disk.liesIn(file, root))) {
            unsettled.add(
                    "A link leads to files of theirs in " + file.toRealPath().getParent() + ".");
        } else if (Files.isSymbolicLink(file)) {
            unsettled.add(root.relativize(file) + " was a link to " + Files.readSymbolicLink(file)
                    + ", which cannot be reached.");
        }
        return owner == Owner.THEY;
    }

    private boolean visitFolder(Path folder, Label label) throws IOException {
        if (Files.isSymbolicLink(folder) && folder.toRealPath().startsWith(root.toRealPath())) {
            // What it leads to is visited under its own name, and may be everybody's.
            if (label.owner == Owner.THEY) {
                unsettled.add(root.relativize(folder) + " was a link to "
                        + root.toRealPath().relativize(folder.toRealPath())
                        + ", where only what is named for them is deleted.");
            }
            return label.owner == Owner.THEY;
        }
        if (folder.equals(people.study().derivatives()) || (Files.isSymbolicLink(folder) && !follows(folder, label))) {
            return false;
        }
        if (Study.exists(folder)) {
            if (Disk.list(folder).stream()
                    .flatMap(inside -> ParticipantId.inFileName(Disk.name(inside)).stream())
                    .anyMatch(id -> ownerOfId(id) == Owner.THEY)) {
                unsettled.add(
                        root.relativize(folder)
                                + " is a study of its own, which has their ID. If that is the same person, withdraw them there too.");
            }
            return false;
        }
        if (!Files.isReadable(folder)) {
            unsettled.add(root.relativize(folder) + " cannot be opened, so it was not searched.");
            return false;
        }
        Label inside = ParticipantId.inFileName(Disk.name(folder)).isPresent() ? byItsRuns(folder, label) : label;
        boolean allTheirs = inside.owner == Owner.THEY;
        for (Path path : Disk.list(folder)) {
            allTheirs &= visit(path, inside);
        }
        return allTheirs;
    }

    /** Only links to participants' folders and to sourcedata are followed, each once. */
    private boolean follows(Path link, Label label) throws IOException {
        return (label.owner != Owner.NOBODY || link.equals(people.study().sourcedata()))
                && !root.toRealPath().startsWith(link.toRealPath())
                && visited.add(requireNonNull(link.getParent()).toRealPath().resolve(link.getFileName()));
    }

    /** A copied folder keeps its name when its person is renamed, and somebody else may be given that ID. */
    private Label byItsRuns(Path folder, Label label) {
        Set<Owner> owners = Study.listableDataFiles(folder).stream()
                .filter(file -> Disk.name(file).endsWith("_events.json"))
                .flatMap(file -> runOf(file).map(run -> ownerOfRun(run, label.owner, isListed(file))).stream())
                .collect(Collectors.toSet());
        boolean isUsualFolder = ParticipantId.of(label.fileKey)
                .flatMap(people::find)
                .filter(person ->
                        person.hasRuns() && folder.equals(people.study().folderOf(person.id())))
                .isPresent();
        return owners.size() == 1 && !isUsualFolder
                ? new Label(label.fileKey, owners.iterator().next(), label.path)
                : label;
    }

    private static Optional<Path> sidecarOf(Path file) {
        return Run.stemOf(file).map(stem -> file.resolveSibling(stem + "_events.json"));
    }

    /** Whether the file lies where the study looks for runs. */
    private boolean isListed(Path file) {
        return sidecarOf(file)
                .filter(sidecar -> sidecars.containsKey(sidecar)
                        || people.stored().damaged().stream()
                                .anyMatch(run -> run.sidecar().equals(sidecar)))
                .isPresent();
    }

    private Optional<RunInfo> runOf(Path file) {
        try {
            return sidecarOf(file)
                    .filter(Files::exists)
                    .map(sidecar -> sidecars.containsKey(sidecar) ? sidecars.get(sidecar) : Run.infoIn(sidecar));
        } catch (BadInput damaged) {
            return Optional.empty();
        }
    }

    private Owner ownerOfRun(RunInfo run, Owner byName, boolean listed) {
        List<Person> owners = ownersOfRuns.getOrDefault(
                run.id(), people.withKey(people.log().withPersonKey(run).personKey()));
        if (owners.size() == 1) {
            return them.contains(owners.get(0)) ? Owner.THEY : Owner.SOMEBODY_ELSE;
        }
        return byName == Owner.THEY && owners.isEmpty() && !listed ? Owner.UNCLEAR : byName;
    }

    private Optional<Owner> ownerOfJournal(Path file) {
        return Optional.ofNullable(ownersOfRuns.get(Disk.name(file).replaceAll(".*_|\\.journal$", "")))
                .filter(owners -> owners.size() == 1)
                .map(owners -> them.contains(owners.get(0)) ? Owner.THEY : Owner.SOMEBODY_ELSE);
    }

    private Owner ownerOfId(ParticipantId id) {
        if (them.stream().anyMatch(person -> person.id().fileKey().equals(id.fileKey()))) {
            return Owner.THEY;
        }
        Predicate<Person> hadIt = person ->
                person.formerIds().stream().anyMatch(former -> former.fileKey().equals(id.fileKey()));
        if (people.hasRuns(id)) {
            return Owner.SOMEBODY_ELSE;
        }
        if (them.stream().noneMatch(hadIt)) {
            boolean movedFrom = them.stream()
                    .flatMap(person -> person.runs().stream())
                    .flatMap(run -> people.log().idsOf(run).stream())
                    .anyMatch(former -> former.fileKey().equals(id.fileKey()));
            return movedFrom ? Owner.UNCLEAR : Owner.SOMEBODY_ELSE;
        }
        return people.find(id).isEmpty() && people.all().stream().filter(hadIt).allMatch(them::contains)
                ? Owner.THEY
                : Owner.UNCLEAR;
    }

    /** The files in a person's own folder and in sourcedata that are of no run that can be read. */
    static List<Path> besideTheirRuns(People people, Person person) throws IOException {
        Set<Path> ofRuns = people.stored().readable().stream()
                .filter(run -> run.subject().isSame(person.id())
                        || run.folder().startsWith(people.study().folderOf(person.id())))
                .flatMap(run -> Stream.concat(run.files().stream(), run.eventsFiles().stream()))
                .collect(Collectors.toSet());
        List<Path> files = new ArrayList<>();
        for (Path top : Stream.of(people.study().root(), people.study().sourcedata())
                .flatMap(folder -> Disk.list(folder).stream())
                .filter(path ->
                        Disk.name(path).matches("(?is)sub-" + person.id().label() + "(_.*)?")
                                && (!Files.isDirectory(path)
                                        || !Disk.name(path).contains("_")
                                        || path.startsWith(people.study().sourcedata())))
                .toList()) {
            try (Stream<Path> inside = Files.walk(top)) {
                inside.filter(Files::isRegularFile)
                        .filter(file -> !ofRuns.contains(file))
                        .forEach(files::add);
            }
        }
        return files;
    }
}
