package org.physiorun.analysis.study.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Sha256;
import org.physiorun.protocols.support.Words;

/**
 * One recording of one participant, and the names of its files.
 *
 * @param task the start of each file's name: sub-01_task-name, or sub-01_ses-before_task-name
 */
public record Run(Path folder, String task, int number, RunInfo info, List<Event> events) {
    /** Validators take each key of an events sidecar for a column's description, which must be an object. */
    private static final String INFO = "Physiorun";

    /** How a run's notes say that a device gave nothing to store. */
    private static final Pattern NOTHING_STORED =
            Pattern.compile("^No (sample|RR intervals) came|is kept only in the journal");

    private static final Pattern PART = Pattern.compile("_(?:recording|acq)-part(\\d+)");

    private static final Pattern SIDECAR =
            Pattern.compile("(sub-\\w+?(?:_ses-[A-Za-z0-9]+)?_task-[A-Za-z0-9]+)_run-([1-9]\\d{0,5})_events\\.json");

    static final String EDITS = "_edits.tsv";

    private static final Pattern NUMBER = Pattern.compile("_run-(\\d{1,6})_");
    private static final Pattern STEM = Pattern.compile(
            "(sub-[A-Za-z0-9]+(?:_ses-[A-Za-z0-9]+)?_task-[A-Za-z0-9]+)(?:_acq-[A-Za-z0-9]+)?(_run-\\d+)_");

    /** The participant's next run, under the ID by which the study already knows them. */
    public static Run next(
            Study study, FileTransaction transaction, List<Run> existing, RunInfo info, List<Event> events) {
        return numbered(study, transaction, existing, info, 0).with(events);
    }

    /** As {@link #next}, without events. It keeps the number that it had elsewhere, if that is free and follows the others'. */
    public static Run numbered(Study study, FileTransaction transaction, List<Run> existing, RunInfo info, int wanted) {
        List<Run> earlier = existing.stream()
                .filter(run -> run.subject().isSame(info.subject()))
                .toList();
        ParticipantId subject =
                earlier.isEmpty() ? info.subject() : earlier.get(0).subject();
        String session = info.visit().session();
        Path folder = folderOf(study, subject, session);
        String task =
                prefix(subject, session) + "task-" + study.protocol().name().replaceAll("[^A-Za-z0-9]", "");
        int last = earlier.stream()
                .filter(run -> run.session().equals(session))
                .mapToInt(Run::number)
                .max()
                .orElse(0);
        // Files count too: a run whose sidecar was lost must not be written over, nor leave its edits to another.
        List<Integer> taken = transaction.list(folder).stream()
                .flatMap(file -> NUMBER.matcher(Disk.name(file)).results())
                .map(match -> Integer.parseInt(match.group(1)))
                .toList();
        int first = wanted > last && !taken.contains(wanted)
                ? wanted
                : 1 + taken.stream().reduce(last, Math::max);
        return IntStream.iterate(first, number -> number + 1)
                .filter(number -> !taken.contains(number)
                        && !transaction.exists(study.sourcedata().resolve(task + "_run-" + number + EDITS)))
                .mapToObj(number -> new Run(folder, task, number, info.of(subject, session), List.of()))
                .findFirst()
                .orElseThrow();
    }

    /** Where the runs of a visit belong. */
    public static Path folderOf(Study study, ParticipantId subject, String session) {
        return study.folderOf(subject)
                .resolve(session.isEmpty() ? "" : "ses-" + label(session))
                .resolve("beh");
    }

    private static String prefix(ParticipantId subject, String session) {
        return "sub-" + subject.label() + (session.isEmpty() ? "" : "_ses-" + label(session)) + "_";
    }

    /** Whether this file stands for a run. Each has two such files, so that one that is lost is noticed. */
    static boolean isSidecar(Path file) {
        String name = Disk.name(file);
        return SIDECAR.matcher(name).matches()
                || (SIDECAR.matcher(name.replace(".tsv", ".json")).matches()
                        && !Files.exists(file.resolveSibling(name.replace(".tsv", ".json"))));
    }

    /** The stem of the run that a file is of, by the file's name. */
    public static Optional<String> stemOf(Path file) {
        return STEM.matcher(Disk.name(file)).results().findFirst().map(name -> name.group(1) + name.group(2));
    }

    /** What an events sidecar says of its run. */
    public static RunInfo infoIn(Path sidecar) {
        return RunInfo.read(sidecar, JsonSidecar.read(sidecar).object(INFO));
    }

    static Run read(Path sidecar, RunInfo info) {
        Matcher name = SIDECAR.matcher(Disk.name(sidecar));
        if (!name.matches()) {
            throw new IllegalArgumentException("Not a run: " + sidecar);
        }
        if (!name.group(1).startsWith(prefix(info.subject(), info.visit().session()) + "task-")) {
            throw BadInput.in(
                    sidecar,
                    "the file's name is not that of its \"Subject\", "
                            + Words.quote(info.subject().id())
                            + (info.visit().session().isEmpty() ? "" : ", in its session")
                            + ". Put the name back, and use `physiorun rename` or `physiorun move`.");
        }
        Path table = sidecar.resolveSibling(Disk.name(sidecar).replace(".json", ".tsv"));
        List<Event> events = EventsFile.read(table);
        if (EventsFile.isCutShort(table) || (events.isEmpty() && info.ending() == RunInfo.Ending.FINISHED)) {
            throw BadInput.in(table, "the file is cut short. Restore it from a copy.");
        }
        return new Run(
                requireNonNull(sidecar.getParent()), name.group(1), Integer.parseInt(name.group(2)), info, events);
    }

    /** Its key, which is the same in every study that has it. */
    public String id() {
        return info.id();
    }

    public ParticipantId subject() {
        return info.subject();
    }

    public String session() {
        return info.visit().session();
    }

    /** Tells it from the person's other runs: "run 2", or "before, run 2". */
    public String name() {
        return (session().isEmpty() ? "" : session() + ", ") + "run " + number;
    }

    /** For a message: run 2 of "P01", or run 2 of "P01" in session before. */
    public String described() {
        return "run " + number + " of " + Words.quote(subject().id())
                + (session().isEmpty() ? "" : " in session " + Words.quote(session()));
    }

    private Path sourcedata() {
        return folder.resolve(session().isEmpty() ? "../../sourcedata" : "../../../sourcedata")
                .normalize();
    }

    /** Where one of its files lies once it is that other run. */
    public Path placeIn(Run other, Path file) {
        return (file.startsWith(folder) ? other.folder : other.sourcedata())
                .resolve(other.task
                        + Disk.name(file)
                                .substring(task.length())
                                .replace("_run-" + number + "_", "_run-" + other.number + "_"));
    }

    public List<Path> eventsFiles() {
        return List.of(folder.resolve(stem() + "_events.json"), folder.resolve(stem() + "_events.tsv"));
    }

    public static boolean isJournal(Path file) {
        return Disk.name(file).endsWith(".journal");
    }

    public boolean isSimulated() {
        return info.origin() == RunInfo.Origin.SIMULATED;
    }

    public boolean sentMarkers() {
        return events.stream().anyMatch(event -> event.marker() != 0);
    }

    /** Its own files in its folder and in sourcedata, but for its events. */
    public List<Path> files() {
        Pattern own = Pattern.compile(Pattern.quote(task) + "(_acq-[A-Za-z0-9]+)?_run-" + number + "_.*");
        return Stream.of(folder, sourcedata())
                .flatMap(place -> Disk.list(place).stream())
                .filter(file -> own.matcher(Disk.name(file)).matches()
                        && !Disk.name(file).startsWith(stem() + "_events."))
                .toList();
    }

    /** Whether it came to its end without a stop of its graded steps. */
    public boolean isCompleted() {
        return info.ending() == RunInfo.Ending.FINISHED && events.stream().noneMatch(event -> event.is("abort"));
    }

    /** How late the latest of a block's onsets was, in seconds. */
    public OptionalDouble lateness(String block) {
        return events.stream()
                .filter(event ->
                        event.block().equals(block) && event.plannedOnset().isPresent())
                .mapToDouble(event -> event.onset() - event.plannedOnset().getAsDouble())
                .max();
    }

    /** The answers that were given after a block's take, and before the next block. */
    public Stream<Event> answersAfter(String block) {
        return take(block).stream()
                .flatMap(take -> events.stream()
                        .dropWhile(event -> !event.equals(take))
                        .skip(1)
                        .takeWhile(event -> !event.is(Event.BLOCK)))
                .filter(Event::isAnswer);
    }

    /** The last answer to a question. */
    public Optional<String> answer(String question) {
        return events.stream()
                .filter(event -> event.isAnswer() && event.value().equals(question))
                .map(Event::response)
                .reduce((earlier, later) -> later);
    }

    /** Those of all its blocks. */
    public Hypnogram hypnogram() {
        return new Hypnogram(hypnogramFiles().stream()
                .flatMap(StagesFile::read)
                .sorted(Comparator.comparingDouble(scored -> scored.span().from()))
                .toList());
    }

    List<Path> hypnogramFiles() {
        return events.stream()
                .filter(event -> event.is(Event.BLOCK))
                .map(event -> stages(event.block()))
                .distinct()
                .filter(Files::exists)
                .toList();
    }

    public Path stages(String block) {
        return folder.resolve(task + "_acq-" + label(block) + "stages_run-" + number + "_events.tsv");
    }

    /** Stages a block's hypnogram, whose times are on the run's clock. */
    public void score(String block, Hypnogram hypnogram, FileTransaction transaction) throws IOException {
        // By BIDS's inheritance, the sidecar of the run's events describes this file too.
        transaction.write(stages(block), StagesFile.text(hypnogram, block));
    }

    /** A block's id, or a session's name, as part of a file's name. */
    public static String label(String block) {
        String plain = block.replaceAll("[^A-Za-z0-9]", "");
        return plain.equals(block) ? plain : plain + "x" + Sha256.of(block).substring(0, 4);
    }

    public Run with(RunInfo other) {
        return new Run(folder, task, number, other, events);
    }

    public Run with(List<Event> all) {
        return new Run(folder, task, number, info, all);
    }

    /** The block's last complete take or, where none is complete, its last. */
    public Optional<Event> take(String block) {
        return events.stream()
                .filter(event -> event.is(Event.BLOCK) && event.block().equals(block))
                .max(Comparator.comparing((Event event) -> event.status().equals(Event.COMPLETE))
                        .thenComparingDouble(Event::onset));
    }

    /** The blocks that ran to their end. */
    public Set<String> completeBlocks() {
        return events.stream()
                .filter(event -> event.is(Event.BLOCK) && event.status().equals(Event.COMPLETE))
                .map(Event::block)
                .collect(Collectors.toSet());
    }

    public List<TimeSpan> pauses() {
        return events.stream()
                .filter(event -> event.is(Event.PAUSE))
                .map(Event::span)
                .toList();
    }

    /** How long a block lasted, without its pauses. */
    public double activeSeconds(String block) {
        return take(block).stream()
                .flatMap(take -> take.span().without(pauses()).stream())
                .mapToDouble(TimeSpan::seconds)
                .sum();
    }

    /** The sidecar of a file of signals. The label tells it from the run's others, and is empty for that of a run's only device. */
    public Path physio(String label) {
        return folder.resolve(stem() + (label.isEmpty() ? "" : "_recording-" + label) + "_physio.json");
    }

    /** The sidecar of a file of beats. */
    public Path beats(String label) {
        return folder.resolve(task + (label.isEmpty() ? "" : "_acq-" + label) + "_run-" + number + "_beh.json");
    }

    /** The sidecars of the run's signals and beats, told from the data files too so that a lost one is noticed. */
    public List<Path> sidecars() {
        Pattern own = Pattern.compile(Pattern.quote(task) + "(_acq-[A-Za-z0-9]+)?_run-" + number
                + "(_recording-[A-Za-z0-9]+)?_(physio|beh)\\.json");
        return Disk.list(folder).stream()
                .map(file -> Disk.name(file).replaceFirst("\\.tsv(\\.gz)?$", ".json"))
                .filter(own.asMatchPredicate())
                .distinct()
                .map(folder::resolve)
                .toList();
    }

    /** The names of the files that were imported into it, as far as their sidecars can be read. */
    public List<String> sourceFiles() {
        Set<String> names = new LinkedHashSet<>();
        for (Path sidecar : sidecars()) {
            try {
                JsonSidecar.read(sidecar)
                        .optionalText("SourceFile")
                        .map(FileNames::composed)
                        .ifPresent(names::add);
            } catch (BadInput damaged) {
                // The analysis names a damaged file.
            }
        }
        return List.copyOf(names);
    }

    /** Reads the run's signals and beats, one recording for each file. */
    public List<Recording> recordings() {
        return sidecars().stream().map(Run::recording).toList();
    }

    /** Whether samples were recorded, in any of its parts, whose files are not there. */
    public boolean lacksSignals() {

        Set<String> present = sidecars().stream()
                .map(file -> PART.matcher(info.continuations().isEmpty() ? "" : Disk.name(file))
                        .results()
                        .map(found -> found.group(1))
                        .findFirst()
                        .orElse("1"))
                .collect(Collectors.toSet());
        List<String> devices = Stream.concat(
                        Stream.of(info.device()), info.continuations().stream().map(RunInfo.Continuation::device))
                .toList();
        return IntStream.range(0, devices.size())
                .anyMatch(i -> !devices.get(i).equals("none")
                        && !present.contains(String.valueOf(i + 1))
                        && info.notesOfPart(i).stream().noneMatch(NOTHING_STORED.asPredicate()));
    }

    public static Recording recording(Path sidecar) {
        return PhysioFile.withNotes(
                Disk.name(sidecar).endsWith("_beh.json")
                        ? Recording.of(BeatsFile.read(sidecar))
                        : PhysioFile.read(sidecar),
                JsonSidecar.read(sidecar));
    }

    /** Stages the events and their sidecar. */
    public void write(FileTransaction transaction) throws IOException {
        writeSidecar(transaction);
        transaction.write(eventsFiles().get(1), EventsFile.text(events));
    }

    public void writeSidecar(FileTransaction transaction) throws IOException {
        transaction.write(eventsFiles().get(0), sidecar(info));
    }

    /** The text of the events' sidecar. */
    public static String sidecar(RunInfo info) {
        return EventsFile.describe(new JsonSidecar().put(INFO, info.describe(new JsonSidecar())))
                .json();
    }

    /** For a change to a run that was read earlier. By now its files may be gone, or be another run's. */
    public void requireInPlace() {
        if (!Files.exists(eventsFiles().get(0))
                || !infoIn(eventsFiles().get(0)).id().equals(id())) {
            throw new BadInput("This run has been moved or withdrawn meanwhile. Open the study again.");
        }
    }

    /** The start of the names of its files. */
    public String stem() {
        return task + "_run-" + number;
    }
}
