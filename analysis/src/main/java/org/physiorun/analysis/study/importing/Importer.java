package org.physiorun.analysis.study.importing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.signal.Line;
import org.physiorun.analysis.study.people.Enrolment;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.PeopleChange;
import org.physiorun.analysis.study.people.PeopleWarnings;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;

/**
 * Takes recordings made elsewhere into a study, all or none. A participant's pieces gather in one run, each block in
 * its own place on the run's clock. A block that the run already has starts a new run: nothing is written over. A manifest's row that was imported before is passed over.
 */
public final class Importer {
    private static final double LEAST_ROOM_SECONDS = 60;

    private static final int MOST_FAULTS = 20;

    /** What came of an import. Each entry of {@code inferred} says how one piece was read. */
    public record Outcome(
            int pieces, int people, int known, int details, List<String> inferred, List<String> warnings) {
        public String summary() {
            return "Imported " + Words.count(pieces, "recording") + " of " + Words.count(people, "person")
                    + (known == 0 ? "" : " (" + known + " more " + (known == 1 ? "was" : "were") + " there already)")
                    + (pieces > 0 || details == 0
                            ? ""
                            : ", and " + Words.count(details, "new detail") + " of the participants");
        }
    }

    private final Study study;
    private final FileTransaction transaction;
    private final People people;
    private final PeopleChange change;
    private final List<Run> runs;
    private final Map<String, String> personKeys = new HashMap<>();
    private final Set<String> touched = new LinkedHashSet<>();
    private final RecordingFiles files = new RecordingFiles();
    private final List<String> inferred = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private final FileMessages readings = new FileMessages();
    private final FileMessages fileWarnings = new FileMessages();
    private int newDetails;

    private Importer(Study study, FileTransaction transaction) {
        this.study = study;
        this.transaction = transaction;
        this.people = People.of(study);
        this.change = new PeopleChange(people, transaction);
        this.runs = new ArrayList<>(people.runs());
    }

    public static Outcome into(Study study, List<ImportItem> items, Progress progress) {

        return study.slowTransaction(transaction ->
                new Importer(study, transaction).takeAll(RowOrder.of(items, study.protocol()), progress));
    }

    static BadInput refusal(List<String> faults) {
        return new BadInput(String.join("\n", faults.subList(0, Math.min(faults.size(), MOST_FAULTS)))
                + (faults.size() < MOST_FAULTS
                        ? ""
                        : "\nThese are the first " + MOST_FAULTS + " mistakes. There may be more."));
    }

    private static Block block(Study study, ImportItem item) {
        List<Block> blocks = study.protocol().blocksOf(item.session());
        return blocks.stream()
                .filter(block -> block.id().equalsIgnoreCase(item.block().strip()))
                .findFirst()
                .orElseThrow(() -> new BadInput(item.where() + "the protocol has no block " + Words.quote(item.block())
                        + (item.session().isEmpty() ? "" : " in session " + Words.quote(item.session())) + ". "
                        + Spelling.advice(
                                item.block(), blocks.stream().map(Block::id).toList())));
    }

    /** A cell that is filled already stays, as it may have been corrected since. */
    private void addDetails(ImportItem item) {
        if (item.details().isEmpty()) {
            return;
        }
        Map<String, String> values = item.naming(() -> new Enrolment(study).checked(item.details()));
        ParticipantsFile table = people.table();
        Map<String, String> old = table.detailsOf(item.subject());
        values.forEach((column, value) -> {
            if (!value.isEmpty()
                    && !ParticipantColumn.meaning(value)
                            .equals(ParticipantColumn.meaning(old.getOrDefault(column, value)))) {
                warnings.add(item.where() + "the " + column + " of "
                        + Words.quote(item.subject().id()) + " is " + Words.quote(value) + " here, and stays "
                        + Words.quote(old.getOrDefault(column, "")) + " in the study.");
            }
        });
        values.entrySet().removeIf(cell -> cell.getValue().isEmpty() || old.containsKey(cell.getKey()));
        newDetails += values.size();
        table.set(item.subject(), values);
    }

    /** A row with its event turned into times. Without a block and a run to lay it on, it is each block that its events name. */
    private List<ImportItem> pieces(ImportItem item, List<ImportItem> rows) {
        if (item.event().isEmpty()
                && (!item.block().isEmpty() || runsOf(item).stream().anyMatch(Run::sentMarkers))) {
            return List.of(item);
        }
        EventBlocks events =
                new EventBlocks(item.naming(() -> files.markers(item.file(), item.selection(), item.markers())));
        List<Block> named = events.named(study.protocol().blocksOf(item.session()));
        if (item.block().isEmpty() && (named.isEmpty() || item.event().isPresent())) {
            throw item.refuse(
                    "say which block it is, with --block or in a manifest's block column. Only a file whose events name the blocks, or of a run that sent markers, needs none.");
        }
        List<String> starts = Stream.concat(
                        named.stream().map(Block::id),
                        rows.stream()
                                .filter(row -> row.file().equals(item.file()))
                                .flatMap(row -> row.event().stream()))
                .toList();
        return (item.block().isEmpty() ? named : List.of(block(study, item)))
                .stream()
                        .map(block -> {
                            try {
                                ImportItem piece = item.cut(
                                        block.id(),
                                        events.span(
                                                item.event().orElse(block.id()),
                                                block,
                                                starts,
                                                item.selection().span()));
                                inferred.add(item.file() + ": block " + Words.quote(block.id()) + " at its event, from "
                                        + Words.seconds(piece.selection().span().from()));
                                return piece;
                            } catch (BadInput e) {
                                throw item.refuse(e.getMessage());
                            }
                        })
                        .toList();
    }

    private Outcome takeAll(List<ImportItem> items, Progress progress) throws IOException {
        List<String> sessions = study.protocol().people().sessions();
        if (!sessions.isEmpty()
                && items.size() > 1
                && items.stream().allMatch(item -> item.session().isEmpty())) {
            throw new BadInput("No row of the manifest says which session it is. Add a column headed \"session\", with "
                    + String.join(" or ", sessions) + ".");
        }
        PeopleWarnings.lostCorrections(people)
                .forEach(damage ->
                        warnings.add(damage + " Check that this import has brought back nobody who withdrew."));
        Map<ImportItem, Hypnogram> nights = new LinkedHashMap<>();
        RunAttachments attachments = new RunAttachments(transaction, files, inferred::add, warnings::add);
        List<String> faults = new ArrayList<>();
        DuplicateRecordings same = DuplicateRecordings.of(runs);
        List<String> known = same.warnings();
        EarlierImports earlier = new EarlierImports(people, items);
        LayoutCheck.require(
                items.stream().filter(row -> !earlier.isWithdrawn(row)).toList(), files);
        List<ImportItem> taken = new ArrayList<>();
        int there = 0;
        for (int i = 0; i < items.size() && faults.size() < MOST_FAULTS; i++) {
            progress.at(i, items.size());
            ImportItem row = items.get(i);
            boolean listed = !row.where().isEmpty();
            try {
                ImportItem item = row.of(
                        listed ? earlier.person(row) : row.subject(),
                        row.naming(() -> study.protocol().people().session(row.session())));
                people.formerlyCalled(item.subject())
                        .filter(person -> !people.hasRuns(item.subject()))
                        .ifPresent(person ->
                                warnings.add(Words.quote(item.subject().id()) + " was renamed "
                                        + Words.quote(person.id().id())
                                        + ", so this recording is a new person's. If it is theirs, move it."));
                if (!listed) {
                    people.requireNotWithdrawn(item.subject());
                } else if (earlier.isWithdrawn(item)) {
                    warnings.add(item.where() + Words.quote(item.subject().id())
                            + " has withdrawn, and is not imported. Delete the row, and the file.");
                    continue;
                }
                for (ImportItem piece : pieces(item, items)) {
                    Optional<Block> block = Optional.of(piece)
                            .filter(own -> !own.block().isEmpty())
                            .map(own -> block(study, own));
                    Optional<Hypnogram> night = piece.naming(() -> files.hypnogram(piece.file(), piece.selection()));
                    if (night.isPresent()) {
                        nights.put(piece, night.get());
                    } else {
                        LoadedFile loaded = load(piece);
                        if (listed && earlier.has(piece, block, loaded.recording())) {
                            there++;
                            if (!runsOf(piece).isEmpty()) {
                                addDetails(piece);
                            }
                            continue;
                        }
                        loaded.warnings()
                                .forEach(
                                        warning -> fileWarnings.add(piece.file().toString(), warning));
                        readings.add(piece.file().toString(), String.join("; ", loaded.inferred()));
                        same.add(
                                new DuplicateRecordings.Use(
                                        piece.subject(),
                                        piece.session(),
                                        block.map(Block::id).orElse(""),
                                        Disk.name(piece.file())),
                                loaded.recording());
                        if (!attachments.align(piece, block, loaded, runsOf(piece))) {
                            take(piece, block.orElseThrow(), loaded);
                        }
                    }
                    change.dropTriedGroup(piece.subject());
                    addDetails(piece);
                    taken.add(piece);
                }
            } catch (BadInput fault) {
                faults.addAll(faultsOf(row, fault));
            }
        }
        if (!faults.isEmpty()) {
            throw refusal(faults);
        }
        same.warnings().stream().filter(warning -> !known.contains(warning)).forEach(warnings::add);
        warnings.addAll(SimilarIds.warnings(runs, taken));
        // Stages go last, as their recording may stand below them in a manifest.
        for (Map.Entry<ImportItem, Hypnogram> night : nights.entrySet()) {
            attachments.score(night.getKey(), block(study, night.getKey()), night.getValue(), runsOf(night.getKey()));
        }
        List<Run> written =
                runs.stream().filter(run -> touched.contains(run.info().id())).toList();
        for (Run run : written) {
            run.write(transaction);
        }
        change.stage();
        study.enrol(written, transaction);
        study.keepProtocol(transaction);
        progress.at(items.size(), items.size());
        int imported = (int)
                taken.stream().map(item -> item.subject().key()).distinct().count();
        return new Outcome(
                taken.size(),
                imported,
                there,
                newDetails,
                Stream.concat(readings.lines().stream(), inferred.stream()).toList(),
                Stream.concat(fileWarnings.lines().stream(), warnings.stream()).toList());
    }

    /** A row's first fault may hide others, each of which would cost the user another try. */
    private Set<String> faultsOf(ImportItem row, BadInput first) {
        Set<String> faults = new LinkedHashSet<>(List.of(String.valueOf(first.getMessage())));
        List<Runnable> checks = List.of(
                () -> {
                    if (!row.block().isEmpty()) {
                        block(study, row);
                    }
                },
                () -> row.naming(() -> new Enrolment(study).checked(row.details())),
                () -> {
                    if (row.event().isEmpty()
                            && row.naming(() -> files.hypnogram(row.file(), row.selection()))
                                    .isEmpty()) {
                        load(row);
                    }
                });
        for (Runnable check : row.where().isEmpty() ? List.<Runnable>of() : checks) {
            try {
                check.run();
            } catch (BadInput fault) {
                faults.add(String.valueOf(fault.getMessage()));
            }
        }
        return faults;
    }

    private List<Run> runsOf(ImportItem item) {
        return runs.stream()
                .filter(run ->
                        run.subject().isSame(item.subject()) && run.session().equals(item.session()))
                .sorted(Comparator.comparingInt(Run::number))
                .toList();
    }

    private void take(ImportItem item, Block block, LoadedFile loaded) throws IOException {
        Recording recording = loaded.recording();
        TimeSpan held = recording.span();
        double seconds = held.seconds();
        double planned = block.length().most().toMillis() / 1000.0;
        if (!block.length().isAbout(seconds)) {
            fileWarnings.add(
                    item.where() + item.file(),
                    Words.seconds(seconds) + " are taken as block "
                            + Words.quote(block.id()) + ", which the protocol gives " + Words.seconds(planned)
                            + (seconds > planned && item.selection().span().equals(TimeSpan.ALL)
                                    ? ". To take a part, give \"from\" and \"to\"."
                                    : "."));
        }
        // Two channels cut from one file at the same "from" stay in step, even if one is a list of beats.
        double first = item.selection().span().from() > held.from() - LEAST_ROOM_SECONDS
                ? Math.min(held.from(), item.selection().span().from())
                : held.from();
        Run run = runFor(item, block, recording, length(recording, first));
        // So do two that start at different times in one file.
        double origin = ImportedFiles.startInSameFile(transaction, run, Run.label(block.id()), item).stream()
                .filter(start -> Double.isInfinite(item.selection().span().from())
                        && Math.abs(start - first) < LEAST_ROOM_SECONDS / 2)
                .findFirst()
                .orElse(first);
        double length = length(recording, origin);
        Event take = run.take(block.id()).orElseGet(() -> newTake(run, block));
        List<Event> events = new ArrayList<>(run.events());
        events.remove(take);
        events.add(take.lasting(Math.max(take.duration(), length)));
        runs.remove(run);
        runs.add(run.with(events));
        touched.add(run.info().id());
        ImportedFiles.write(
                transaction,
                run,
                Run.label(block.id()),
                loaded,
                new Line(take.onset() - origin, 1),
                ImportedFiles.about(item, loaded).put("SourceStartTime", origin));
    }

    /** To the millisecond, and past the last beat. */
    private static double length(Recording recording, double origin) {
        return Math.ceil((recording.span().to() - origin) * 1e3
                        + (recording.beats().isPresent() ? 1 : -1e-6))
                / 1e3;
    }

    private LoadedFile load(ImportItem item) {
        return item.naming(() -> {
            LoadedFile loaded = files.load(item.file(), item.selection());
            Recording recording = loaded.recording();
            if (recording.beats().filter(beats -> beats.count() < 2).isPresent()
                    || recording.signals().values().stream().anyMatch(signal -> signal.length() < 2)) {
                throw BadInput.in(
                        item.file(), "there is too little in it to import. Check the file, and \"from\" and \"to\".");
            }
            return loaded;
        });
    }

    private Run runFor(ImportItem item, Block block, Recording recording, double seconds) {
        List<Run> own = runsOf(item);
        List<Run> roomy = own.stream()
                .filter(run -> run.info().origin() == RunInfo.Origin.IMPORTED
                        && hasRoom(run, block, recording, seconds)
                        && item.run().orElse(run.number()) == run.number())
                .toList();
        List<Run> alike = roomy.stream()
                .filter(run -> ImportedFiles.startInSameFile(transaction, run, Run.label(block.id()), item)
                        .isPresent())
                .toList();
        List<Run> fitting = alike.isEmpty() ? roomy : alike;
        // The runs that this import has made are filled in their order, as its files come in the order of their names.
        Optional<Run> open = fitting.stream()
                .filter(run -> touched.contains(run.id()))
                .findFirst()
                .or(() -> fitting.stream().reduce((earlier, later) -> later));
        if (alike.isEmpty() && roomy.size() > 1) {
            warnings.add(item.where() + item.file() + " fits several runs of "
                    + Words.quote(item.subject().id()) + ", and joins run "
                    + open.orElseThrow().number() + ". \"run\" picks another.");
        }
        Run run = open.orElseGet(() ->
                Run.numbered(study, transaction, runs, newInfo(item), item.run().orElse(0)));
        if (open.isEmpty() && !own.isEmpty()) {
            warnings.add(
                    item.where() + Words.quote(run.subject().id()) + " already has a recording"
                            + (item.session().isEmpty() ? "" : " in session " + Words.quote(item.session()))
                            + (touched.contains(own.get(own.size() - 1).info().id()) ? ", from another line" : "")
                            + ". It is kept, and this one becomes run " + run.number()
                            + ". Only one of them counts; choose it under People, or with `physiorun people`."
                            + (item.session().isEmpty()
                                    ? ""
                                    : " If the session was mistyped, move the run to the right one (`physiorun move`) before you import again."));
        } else if (!run.subject().equals(item.subject())) {
            warnings.add(Words.quote(item.subject().id()) + " is taken to be the same person as "
                    + Words.quote(run.subject().id()) + ".");
        }
        return run;
    }

    private RunInfo newInfo(ImportItem item) {
        return RunInfo.planned(
                personKeys.computeIfAbsent(
                        item.subject().key(), id -> change.keyOf(item.subject(), RunInfo.Origin.IMPORTED)),
                item.subject(),
                Visit.NONE.in(item.session()),
                RunInfo.Origin.IMPORTED,
                study.protocolFile().sha256(),
                0,
                0);
    }

    private boolean hasRoom(Run run, Block block, Recording recording, double seconds) {
        return !ImportedFiles.clashes(transaction, run, Run.label(block.id()), recording)
                && run.take(block.id()).stream()
                        .allMatch(take -> run.events().stream()
                                .noneMatch(other ->
                                        other.onset() > take.onset() && other.onset() < take.onset() + seconds + 1));
    }

    /** Leaves room after the block before, for a longer channel of it that may yet come. */
    private static Event newTake(Run run, Block block) {
        double onset = run.events().stream()
                .mapToDouble(event -> Math.ceil(event.span().to() + Math.max(LEAST_ROOM_SECONDS, event.duration())))
                .max()
                .orElse(0);
        return Event.at(onset, Event.BLOCK, block.id(), "").withStatus(Event.COMPLETE);
    }
}
