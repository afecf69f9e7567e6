package org.physiorun.analysis.study.storage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.transactions.CommittedChange;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.analysis.study.transactions.HeldFiles;
import org.physiorun.analysis.study.transactions.StudyLock;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.yaml.ProtocolFile;

/** A study folder, with its protocol as it stands. */
public record Study(Path root, ProtocolFile protocolFile) {
    /** The newest layout of the folder that this program reads. */
    public static final int FORMAT = 1;

    private static final String BIDS_VERSION = "1.9.0";
    private static final String DESCRIPTION = "dataset_description.json";
    private static final String PROTOCOL = "code/protocol.yaml";
    private static final Set<String> LITTER = Set.of(StudyLock.WORK, ".DS_Store", "Thumbs.db", "desktop.ini");

    /** Makes a study in a folder that is new or empty. */
    public static Study create(Path folder, ProtocolFile protocol) {
        if (File.separatorChar == '\\'
                && Disk.name(folder).matches("(?i)(con|prn|aux|nul|com[1-9]|lpt[1-9])(\\..*)?")) {
            throw BadInput.in(folder, "Windows keeps this name for a device. Give the folder another name.");
        }
        Path root = rootOf(folder);
        if (exists(root)) {
            throw BadInput.in(root, "this is already a study. Record or import into it, or name a new folder.");
        }
        if (Files.exists(root)
                && (!Files.isDirectory(root)
                        || Disk.list(root).stream().anyMatch(path -> !LITTER.contains(Disk.name(path))))) {
            throw BadInput.in(root, "something is already there. Name a new folder, or an empty one.");
        }
        Study study = new Study(root, protocol);
        study.transaction(transaction -> {
            for (String file : protocol.media()) {
                Files.copy(
                        FileNames.onDisk(protocol.folder().resolve(file)),
                        transaction.stage(root.resolve(PROTOCOL).resolveSibling(file)));
            }
            transaction.write(root.resolve(PROTOCOL), protocol.text());
            transaction.write(
                    root.resolve(DESCRIPTION), study.description("raw").json());
            transaction.write(root.resolve("README"), study.readme());
            transaction.write(root.resolve(ParticipantsFile.FILE), ParticipantsFile.EMPTY);
            transaction.write(
                    root.resolve("participants.json"),
                    ParticipantsFile.sidecar().json());
            return study;
        });
        return open(root);
    }

    public static boolean exists(Path root) {
        return Files.isRegularFile(root.resolve(PROTOCOL));
    }

    /** The current folder normalises to an empty path, which names nothing in a message. */
    private static Path rootOf(Path folder) {
        Path root = folder.normalize();
        return root.toString().isEmpty() ? folder.toAbsolutePath().normalize() : root;
    }

    public static Study open(Path folder) {
        Path root = rootOf(folder);
        if (Files.exists(new CommittedChange(root).folder())) {
            StudyLock.whileLocked(root, transaction -> root);
        }
        if (!exists(root)) {
            throw BadInput.in(
                    root,
                    (Files.exists(root)
                                    ? "this is not a study folder (it has no " + PROTOCOL + ")"
                                    : "there is no such study")
                            + ". Check the name, or make one with `physiorun init`.");
        }
        readDescription(root, damage -> {})
                .ifPresent(description -> requireKnownFormat(root.resolve(DESCRIPTION), description));
        return new Study(root, ProtocolFile.readWithoutMedia(root.resolve(PROTOCOL), Indices.VOCABULARY));
    }

    /** Nothing but other BIDS programs needs this file, so a damaged one is only named. */
    private static Optional<JsonSidecar> readDescription(Path root, Consumer<String> damage) {
        try {
            return Optional.of(JsonSidecar.read(root.resolve(DESCRIPTION)));
        } catch (BadInput damaged) {
            damage.accept(damaged.getMessage());
            return Optional.empty();
        }
    }

    /** What is wrong with the files that describe the study and the protocols of these runs. */
    public List<String> damage(List<Run> runs) {
        List<String> damage = new ArrayList<>();
        readDescription(root, damage::add);
        runs.stream()
                .map(run -> run.info().protocolSha256())
                .distinct()
                .forEach(sha256 -> protocolOf(sha256, damage::add));
        return damage;
    }

    static void requireKnownFormat(Path file, JsonSidecar sidecar) {
        if (sidecar.has("PhysiorunFormat") && sidecar.number("PhysiorunFormat") > FORMAT) {
            throw BadInput.in(file, "a newer physiorun wrote this. Update physiorun.");
        }
    }

    /** Whether a run had the steps that the protocol has now. */
    public boolean hasStepsOf(Run run) {
        return protocolOf(run)
                .filter(old -> old.steps().equals(protocol().steps()))
                .isPresent();
    }

    public Protocol protocol() {
        return protocolFile.protocol();
    }

    /** Where all that can be made again goes. */
    public Path derivatives() {
        return root.resolve("derivatives").resolve("physiorun");
    }

    /** Reads, decides and writes while no other program changes the study. It is for quick work, as a recording may be waiting. */
    public <T> T transaction(FileTransaction.Work<T> work) {
        return catchingUp(() -> StudyLock.whileLocked(root, work));
    }

    /** As {@link #transaction}, for slow work. It runs outside the lock, and again if the study has changed meanwhile. */
    public <T> T slowTransaction(FileTransaction.Work<T> work) {
        return slowTransaction(this::stamp, work);
    }

    /** For slow work that depends on something other than this study's people and runs. The stamp changes when that does. */
    public <T> T slowTransaction(Supplier<String> stamp, FileTransaction.Work<T> work) {
        return catchingUp(() -> StudyLock.committingIfUnchanged(root, stamp, work));
    }

    /** For work that only reads. It starts again if the study changes under it, and needs no right to write. */
    public <T> T reading(Supplier<T> work) {
        return StudyLock.readingUnchanged(this::stamp, work);
    }

    /** Changes whenever the protocol, a participant or a run does. */
    public String stamp() {
        return StudyStamp.of(root);
    }

    /** Afterwards, lists whoever could not be added to participants.tsv before. */
    private <T> T catchingUp(Supplier<T> change) {
        boolean behind = Files.exists(CommittedChange.unlisted(root));
        T result = change.get();
        if (behind) {
            StudyLock.whileLocked(root, transaction -> {
                Files.deleteIfExists(CommittedChange.unlisted(root));
                return enrol(runs(), transaction);
            });
        }
        return result;
    }

    /** Lists the people of these runs. A table that cannot be read never keeps a run from being saved: they are listed once it can. */
    public List<Run> enrol(List<Run> runs, FileTransaction transaction) throws IOException {
        try {
            ParticipantsFile participants = ParticipantsFile.latest(this, transaction);
            runs.forEach(run -> participants.enrol(run, protocol().people().assigned()));
            participants.stageEnrolments(transaction);
        } catch (BadInput unreadable) {
            Files.writeString(CommittedChange.unlisted(root), "");
        }
        return runs;
    }

    /** What to tell the user while somebody cannot be added to participants.tsv. */
    public Optional<String> unlistedWarning() {
        if (!Files.exists(CommittedChange.unlisted(root))) {
            return Optional.empty();
        }
        try {
            ParticipantsFile.read(this);
            return Optional.of(ParticipantsFile.FILE + " is old, because it is open in "
                    + HeldFiles.program(root.resolve(ParticipantsFile.FILE))
                    + ". Every run is saved. Close it there, and the next run or analysis adds who is missing.");
        } catch (BadInput unreadable) {
            return Optional.of(unreadable.getMessage()
                    + " Every run is saved, and who is missing from the table is added once it can be read.");
        }
    }

    /** Every run that can be read. A copied folder gives its runs twice; {@code People} has each once. */
    public List<Run> runs() {
        return storedRuns().readable();
    }

    public StoredRuns storedRuns() {
        return StoredRuns.in(this, folder -> true);
    }

    /** Those in the folders that are named for a participant. It is quicker than reading all. */
    public List<Run> runsOf(ParticipantId subject) {
        String start = Disk.name(folderOf(subject));
        return StoredRuns.in(
                        this,
                        folder -> folder.regionMatches(true, 0, start, 0, start.length())
                                && (folder.length() == start.length()
                                        || !Character.isLetterOrDigit(folder.charAt(start.length()))))
                .readable()
                .stream()
                .filter(run -> run.subject().fileKey().equals(subject.fileKey()))
                .toList();
    }

    /** The files in a participant's folder, of all their sessions. */
    static Stream<Path> dataFiles(Path folder) {
        return Stream.concat(
                        Stream.of(folder),
                        Disk.list(folder).stream()
                                .filter(inside -> Disk.name(inside).startsWith("ses-")))
                .flatMap(session -> Disk.list(session.resolve("beh")).stream());
    }

    /** As {@link #dataFiles}, with none for a folder that cannot be listed. {@link StoredRuns} names such a folder. */
    public static List<Path> listableDataFiles(Path folder) {
        try {
            return dataFiles(folder).toList();
        } catch (BadInput unlisted) {
            return List.of();
        }
    }

    public Path folderOf(ParticipantId subject) {
        return root.resolve("sub-" + subject.label());
    }

    public Path sourcedata() {
        return root.resolve("sourcedata");
    }

    public Path unfinishedJournal(String runKey) {
        return sourcedata().resolve("unfinished").resolve(runKey + ".journal");
    }

    /** The journals of runs that are being recorded, or could not be recovered. */
    public List<Path> unfinishedJournals() {
        return Disk.list(sourcedata().resolve("unfinished")).stream()
                .filter(file -> Disk.name(file).matches("[^.].*\\.journal"))
                .toList();
    }

    /** The columns of participants.tsv that the protocol names. */
    public List<ParticipantColumn> participantColumns() {
        Map<String, ParticipantColumn> columns = new LinkedHashMap<>();
        Stream.of(
                        protocol().people().assigned().stream(),
                        protocol().people().asked().stream(),
                        protocol().analysis().groups().stream().map(ParticipantColumn::text),
                        protocol().analysis().covariates().stream().map(ParticipantColumn::text))
                .flatMap(each -> each)
                .forEach(column -> columns.putIfAbsent(column.name().toLowerCase(Locale.ROOT), column));
        return List.copyOf(columns.values());
    }

    /** A column that the protocol does not name takes any text. */
    public ParticipantColumn participantColumn(String name) {
        return participantColumns().stream()
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(ParticipantColumn.text(name));
    }

    /** The protocol as it was when a run was made, if the study still has that version. */
    public Optional<Protocol> protocolOf(Run run) {
        return protocolOf(run.info().protocolSha256(), damage -> {});
    }

    private Optional<Protocol> protocolOf(String sha256, Consumer<String> damage) {
        if (sha256.equals(protocolFile.sha256())) {
            return Optional.of(protocol());
        }
        try {
            return Optional.of(versionFile(sha256))
                    .filter(Files::isRegularFile)
                    .map(file -> ProtocolFile.readWithoutMedia(file, Indices.VOCABULARY)
                            .protocol());
        } catch (BadInput damaged) {
            damage.accept(versionFile(sha256)
                    + " is damaged, so nothing shows which steps its runs had. Restore it from a copy.");
            return Optional.empty();
        }
    }

    /** Keeps a copy of the protocol as it stands, so that a later edit can be told from what a run really had. */
    public Path keepProtocol(FileTransaction transaction) throws IOException {
        Path copy = versionFile(protocolFile.sha256());
        if (!Files.exists(copy)) {
            transaction.write(copy, protocolFile.text());
        }
        return copy;
    }

    public Path versionFile(String sha256) {
        return root.resolve("code").resolve("versions").resolve(sha256.replaceAll("[^0-9a-f]", "") + ".yaml");
    }

    /** The BIDS description of the study ("raw") or of its results ("derivative"). */
    public JsonSidecar description(String type) {
        return new JsonSidecar()
                .put("Name", protocol().title())
                .put("BIDSVersion", BIDS_VERSION)
                .put("DatasetType", type)
                .putAll(
                        "GeneratedBy",
                        List.of(new JsonSidecar().put("Name", "physiorun").put("Version", ProgramVersion.NUMBER)))
                .put("PhysiorunFormat", FORMAT);
    }

    private String readme() {
        return protocol().title() + "\n\n"
                + protocol().description().map(text -> text + "\n\n").orElse("") + """
                This is a physiorun study, laid out as a BIDS dataset.

                code/protocol.yaml        what was presented, and how it is analysed
                sub-*/                    each participant's signals and events, on one clock
                sourcedata/               the journals that were written during recording
                derivatives/physiorun/    indices, tests and the report; `physiorun analyze` makes them again
                """;
    }
}
