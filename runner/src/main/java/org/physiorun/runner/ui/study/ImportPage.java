package org.physiorun.runner.ui.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.study.importing.EventBlocks;
import org.physiorun.analysis.study.importing.ImportItem;
import org.physiorun.analysis.study.importing.ImportManifest;
import org.physiorun.analysis.study.importing.Importer;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.time.DaemonThreads;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;
import org.physiorun.runner.ui.widgets.RangePlot;

/** Takes in a file that was recorded elsewhere, after showing how it is read. */
final class ImportPage implements Page {
    private static final String TOLD = "(as the file says)";
    private static final int MOST_EVENTS = 500;
    private static final String BY_MARKERS = "(by its events or the run's markers)";

    /** What is shown of a file before it is taken. */
    private record Inspection(
            Map<Integer, String> channels, Optional<LoadedFile> loaded, String words, boolean sound) {}

    private final Study study;
    private final NoticeBar notice = new NoticeBar();
    private final TextField file = Controls.growing(new TextField());
    private final TextField subject = new TextField();
    private final ComboBox<String> session = new ComboBox<>();
    private final ComboBox<String> block = new ComboBox<>();
    private final ComboBox<String> kind = new ComboBox<>();
    private final ComboBox<String> channel = new ComboBox<>();
    private final ComboBox<String> event = new ComboBox<>();
    private final TextField rate = new TextField();
    private final TextField from = new TextField();
    private final TextField to = new TextField();
    private final RangePlot range = new RangePlot(from, to);
    private final NoticeBar reading = new NoticeBar();
    private final ImportPreview preview = new ImportPreview();
    private final Button take = Controls.button("take", "Import", this::take, "accent");
    private final ExecutorService worker = Executors.newSingleThreadExecutor(DaemonThreads.named("import"));
    private final RecordingFiles files = new RecordingFiles();
    private final AtomicInteger newest = new AtomicInteger();
    private final Parent root;
    private volatile EventBlocks events = new EventBlocks(Map.of());

    ImportPage(MainWindow window, Study study) {
        this.study = study;
        Map.of(
                        "file", file, "subject", subject, "block", block, "kind", kind, "channel", channel, "rate",
                        rate, "from", from, "to", to)
                .forEach((id, control) -> control.setId(id));
        reading.node().setId("reading");
        file.setPromptText("A recording, an interval list or a hypnogram");
        file.setAccessibleText("File");
        block.getItems()
                .addAll(Step.blocksOf(study.protocol().steps()).stream()
                        .map(Block::id)
                        .toList());
        block.getItems().add(BY_MARKERS);
        kind.getItems().add(TOLD);
        kind.getItems().addAll(TrackKind.words());
        channel.getItems().add(TOLD);
        event.setId("event");
        event.setDisable(true);
        event.valueProperty().addListener((property, old, name) -> {
            if (name != null) {
                startAt(name);
            }
        });
        session.setId("session");
        session.getItems().addAll(study.protocol().people().sessionsOrOne());
        List.of(session, block, kind, channel)
                .forEach(box -> box.getSelectionModel().selectFirst());
        file.textProperty().addListener((property, old, text) -> {
            channel.setValue(TOLD);
            from.clear();
            to.clear();
        });
        List.of(kind, channel).forEach(box -> box.valueProperty().addListener((property, old, value) -> look()));
        List.of(file, rate, from, to)
                .forEach(field -> field.textProperty().addListener((property, old, text) -> look()));
        take.setDisable(true);
        VBox form = Controls.card(
                "The file",
                Controls.row(
                        file,
                        Controls.button(
                                "browse",
                                "Browse…",
                                () -> window.chooseFiles("Choose a recording").stream()
                                        .findFirst()
                                        .ifPresent(path -> file.setText(path.toString())))),
                session.getItems().size() == 1
                        ? Controls.field("Participant", subject)
                        : Controls.row(
                                Controls.growing(Controls.field("Participant", subject)),
                                Controls.field("Session", session)),
                Controls.field("Block", block),
                Controls.field("Starts at the event", event),
                Controls.field("Kind", kind),
                Controls.field("Channel", channel),
                Controls.row(
                        Controls.field("Rate (Hz)", rate),
                        Controls.field("From (s)", from),
                        Controls.field("To (s)", to)));
        root = Controls.styled(
                new VBox(
                        12,
                        Controls.text("Import into: " + study.protocol().title(), "title"),
                        notice.slot(),
                        Controls.columns(
                                form,
                                400,
                                Controls.card(
                                        "How it is read", reading.node(), range, Controls.growing(preview.node()))),
                        Controls.row(
                                Controls.button(
                                        "back",
                                        "Back to the study",
                                        () -> window.show(new StudyPage(window, study, Optional.empty()))),
                                Controls.button(
                                        "manifest",
                                        "Many files, by a manifest…",
                                        () -> window.chooseFiles("Choose a manifest").stream()
                                                .findFirst()
                                                .ifPresent(path -> importing(warn ->
                                                        ImportManifest.read(path, study.participantColumns(), warn)))),
                                Controls.growing(new Region()),
                                take)),
                "page");
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        file.requestFocus();
    }

    @Override
    public void leave() {
        worker.shutdown();
    }

    private ReadOptions selection() {
        return new ReadOptions(
                TrackKind.named(kind.getValue()),
                Optional.ofNullable(channel.getValue())
                        .filter(value -> !value.equals(TOLD))
                        .map(value -> value.replaceFirst("(?s)^channel (\\d+).*", "$1")),
                Controls.number(rate),
                range.range());
    }

    private void look() {
        int mine = newest.incrementAndGet();
        take.setDisable(true);
        String path = file.getText();
        try {
            ReadOptions selection = selection();
            MainWindow.work(
                    worker,
                    () -> mine == newest.get()
                            ? look(MainWindow.typedPath(path), selection)
                            : new Inspection(Map.of(), Optional.empty(), "", false),
                    look -> {
                        if (mine == newest.get()) {
                            show(look);
                        }
                    },
                    failure -> {
                        if (mine == newest.get()) {
                            show(new Inspection(Map.of(), Optional.empty(), path.isBlank() ? "" : failure, false));
                        }
                    });
        } catch (BadInput e) {
            reading.bad(e.getMessage());
        }
    }

    private Inspection look(Path path, ReadOptions selection) {
        Optional<Hypnogram> night = files.hypnogram(path, selection);
        if (night.isPresent()) {
            return new Inspection(
                    Map.of(),
                    Optional.empty(),
                    "A hypnogram of " + Words.count(night.get().stages().size(), "epoch") + ".",
                    true);
        }
        Map<Integer, String> channels = files.channels(path, selection);
        try {
            LoadedFile loaded = files.load(path, selection);
            events = new EventBlocks(files.markers(path, selection, Optional.empty()));
            return new Inspection(
                    channels,
                    Optional.of(loaded),
                    Stream.concat(
                                    loaded.inferred().stream().map(line -> "Read " + line + "."),
                                    loaded.warnings().stream().map(line -> "Warning: " + line))
                            .collect(Collectors.joining("\n")),
                    true);
        } catch (BadInput e) {
            return new Inspection(channels, Optional.empty(), e.getMessage().replace(path + ": ", ""), false);
        }
    }

    private void show(Inspection look) {
        if (TOLD.equals(channel.getValue())) {
            channel.getItems().remove(1, channel.getItems().size());
            channel.getItems().addAll(look.channels.values());
        }
        List<String> names = look.channels.isEmpty()
                ? List.of()
                : events.names().stream().limit(MOST_EVENTS).toList();
        if (!names.equals(event.getItems())) {
            event.getItems().setAll(names);
            event.setDisable(names.isEmpty());
        }
        Consumer<String> say = !look.sound
                ? reading::bad
                : look.loaded.filter(loaded -> !loaded.warnings().isEmpty()).isPresent()
                        ? reading::warning
                        : reading::good;
        say.accept(look.words);
        preview.show(look.loaded.map(LoadedFile::recording));
        if (from.getText().isBlank() && to.getText().isBlank()) {
            look.loaded
                    .map(LoadedFile::recording)
                    .ifPresent(whole -> range.show(
                            whole,
                            whole.beats()
                                    .map(beats -> RrIntervals.of(beats)
                                            .series(stretch -> new TimeSeries(stretch.stamps(), stretch.ms())))));
        }
        take.setDisable(!look.sound);
    }

    private void take() {
        try {
            if (subject.getText().isBlank()) {
                throw new BadInput("Type the participant's ID.");
            }
            String visit = session.getValue();
            ImportItem item = new ImportItem(
                    "",
                    MainWindow.typedPath(file.getText()),
                    new ParticipantId(subject.getText()),
                    block.getValue().equals(BY_MARKERS) ? "" : block.getValue(),
                    selection());
            importing(warn -> List.of(item.of(item.subject(), visit)));
        } catch (BadInput e) {
            notice.bad(e.getMessage());
        }
    }

    private void importing(Function<Consumer<String>, List<ImportItem>> items) {
        take.setDisable(true);
        notice.good("Importing …");
        List<String> warnings = new CopyOnWriteArrayList<>();
        MainWindow.work(
                worker,
                () -> Importer.into(Study.open(study.root()), items.apply(warnings::add), Progress.NONE),
                outcome -> {
                    warnings.addAll(outcome.warnings());
                    Consumer<String> say = warnings.isEmpty() ? notice::good : notice::warning;
                    say.accept(outcome.summary() + ". "
                            + Stream.concat(
                                            outcome.inferred().stream().filter(line -> line.contains(": laid on run")),
                                            warnings.stream())
                                    .collect(Collectors.joining("\n")));
                    look();
                },
                failure -> {
                    warnings.add(failure);
                    notice.bad(String.join("\n", warnings));
                    look();
                });
    }

    /** Fills in the times of the chosen block. */
    private void startAt(String name) {
        List<Block> blocks = Step.blocksOf(study.protocol().steps());
        blocks.stream()
                .filter(each -> each.id().equals(block.getValue()))
                .findFirst()
                .ifPresent(chosen -> {
                    TimeSpan span = events.span(
                            name, chosen, blocks.stream().map(Block::id).toList(), TimeSpan.ALL);
                    from.setText(Words.exact(span.from()));
                    to.setText(Double.isFinite(span.to()) ? Words.exact(span.to()) : "");
                });
    }
}
