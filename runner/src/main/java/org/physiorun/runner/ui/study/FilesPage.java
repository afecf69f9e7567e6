package org.physiorun.runner.ui.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.scene.Parent;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.single.FileAnalysis;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.Preset;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.reports.ReportFiles;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.pages.FilePage;
import org.physiorun.reports.tables.FileTable;
import org.physiorun.runner.time.DaemonThreads;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.FigureView;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;
import org.physiorun.runner.ui.widgets.RangePlot;

/** Files that belong to no study: the figures and indices of one of them at a time, and one table of them all. */
public final class FilesPage implements Page {
    private static final String OURS = "physiorun's defaults";
    private static final String TOLD = "(as the file says)";

    private final NoticeBar notice = new NoticeBar();
    private final ComboBox<Path> file = new ComboBox<>();
    private final ComboBox<String> preset = new ComboBox<>();
    private final ComboBox<String> kind = new ComboBox<>();
    private final CheckBox correction = new CheckBox("Correct beats");
    private final TextField rate = new TextField();
    private final TextField from = new TextField();
    private final TextField to = new TextField();
    private final RangePlot range = new RangePlot(from, to);
    private final Label about = Controls.text("", "quiet");
    private final List<FigureView> figures = List.of(new FigureView(), new FigureView(), new FigureView());
    private final TableView<List<String>> values = Controls.table("");
    private final ExecutorService worker = Executors.newSingleThreadExecutor(DaemonThreads.named("files"));
    private final RecordingFiles reader = new RecordingFiles();
    private final AtomicInteger newest = new AtomicInteger();
    private final Parent root;
    private Optional<FilePage> shown = Optional.empty();

    public FilesPage(MainWindow window, List<Path> files) {

        Map.of(
                        "file",
                        file,
                        "preset",
                        preset,
                        "kind",
                        kind,
                        "correction",
                        correction,
                        "rate",
                        rate,
                        "from",
                        from,
                        "to",
                        to,
                        "values",
                        values)
                .forEach((id, control) -> control.setId(id));
        file.getItems().addAll(files);
        preset.getItems().add(OURS);
        Arrays.stream(Preset.values()).forEach(each -> preset.getItems().add(each.word()));
        kind.getItems().add(TOLD);
        kind.getItems().addAll(TrackKind.words());
        List.of(file, preset, kind).forEach(box -> box.getSelectionModel().selectFirst());
        correction.setSelected(true);
        file.setPrefWidth(1);
        file.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable Path path) {
                return path == null ? "" : String.valueOf(path.getFileName());
            }

            @Override
            public Path fromString(String text) {
                return Path.of(text);
            }
        });
        file.valueProperty().addListener((property, old, path) -> {
            from.clear();
            to.clear();
            analyse();
        });
        preset.valueProperty().addListener((property, old, name) -> {
            correction.setSelected(Preset.corrects(preset()));
            analyse();
        });
        kind.valueProperty().addListener((property, old, name) -> analyse());
        correction.setOnAction(event -> analyse());
        List.of(rate, from, to).forEach(field -> {
            field.setPrefColumnCount(5);
            field.textProperty().addListener((property, old, text) -> analyse());
        });
        List<String> headings = List.of("Index", "Value", "Unit", "Note");
        IntStream.range(0, headings.size())
                .forEach(i -> Controls.column(values, headings.get(i), i == 0 ? 165 : 72, row -> row.get(i)));
        values.setAccessibleText("Indices");
        values.setFocusTraversable(true);
        values.getSelectionModel()
                .selectedItemProperty()
                .addListener((property, old, row) -> notice.warning(
                        row == null || row.get(3).isEmpty() ? "" : row.get(0) + ": " + row.get(3) + "."));
        range.setMinHeight(85);
        range.setPrefHeight(85);
        figures.forEach(Controls::growing);
        VBox plots = Controls.styled(
                new VBox(
                        6, range, about, figures.get(0), Controls.growing(new HBox(8, figures.get(1), figures.get(2)))),
                "card-box");
        root = Controls.styled(
                new VBox(
                        10,
                        Controls.row(
                                Controls.growing(Controls.field("File", file)),
                                Controls.field("Kind", kind),
                                Controls.field("Rate (Hz)", rate),
                                Controls.field("From (s)", from),
                                Controls.field("To (s)", to),
                                Controls.field("Settings", preset),
                                correction),
                        notice.slot(),
                        Controls.columns(Controls.styled(new VBox(values), "card-box"), 440, plots),
                        Controls.row(
                                Controls.button("back", "Back", () -> window.show(new StartPage(window))),
                                Controls.growing(new Region()),
                                Controls.button(
                                        "table",
                                        files.size() == 1
                                                ? "Save the table…"
                                                : "Save one table of all " + files.size() + "…",
                                        () -> window.chooseNewFile("indices.csv")
                                                .ifPresent(this::saveTable)),
                                Controls.button(
                                        "page",
                                        "Save the page…",
                                        () -> window.chooseNewFile(
                                                        file.getValue().getFileName() + ".pdf")
                                                .ifPresent(this::savePage),
                                        "accent"))),
                "page");
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        analyse();
    }

    @Override
    public void leave() {
        worker.shutdown();
    }

    private Optional<Preset> preset() {
        return Arrays.stream(Preset.values())
                .filter(each -> each.word().equals(preset.getValue()))
                .findFirst();
    }

    /** How any file is analysed with the choices as they are now. */
    private Function<Path, FileAnalysis> analysis() {
        ReadOptions options = new ReadOptions(
                TrackKind.named(kind.getValue()), Optional.empty(), Controls.number(rate), range.range());
        AnalysisPlan plan = AnalysisPlan.of(
                Optional.empty(),
                correction.isSelected(),
                RespirationSensor.UNSTATED,
                Preset.under(preset(), Map.of()));
        return path -> FileAnalysis.of(path, reader.load(path, options), plan, List.of());
    }

    private void analyse() {
        int mine = newest.incrementAndGet();
        Path path = file.getValue();
        Consumer<String> failed = failure -> {
            if (mine == newest.get()) {
                show(Optional.empty());
                notice.bad(failure);
            }
        };
        try {
            Function<Path, FileAnalysis> analysis = analysis();
            MainWindow.work(
                    worker,
                    () -> Optional.of(path)
                            .filter(wanted -> mine == newest.get())
                            .map(analysis)
                            .map(FilePage::new),
                    page -> {
                        if (mine == newest.get()) {
                            show(page);
                        }
                    },
                    failed);
        } catch (BadInput e) {
            failed.accept(e.getMessage());
        }
    }

    private void show(Optional<FilePage> page) {
        shown = page;
        values.getItems()
                .setAll(page.stream()
                        .flatMap(own -> own.groups().values().stream()
                                .flatMap(List::stream)
                                .map(own::row))
                        .toList());
        about.setText(page.map(own -> own.about() + " Drag on the strip above to pick a range.")
                .orElse(""));
        List<Figure> drawn = page.map(FilePage::figures).orElse(List.of());
        IntStream.range(0, figures.size())
                .forEach(i ->
                        figures.get(i).show(drawn.stream().skip(i).findFirst().map(Figure::drawing)));
        page.map(FilePage::analysis).ifPresent(analysis -> {
            notice.warning(String.join("\n", analysis.loaded().warnings()));
            if (range.range().equals(TimeSpan.ALL)) {
                range.show(
                        analysis.loaded().recording(),
                        Optional.of(analysis.tachogram()).filter(ms -> ms.times().length > 0));
            }
        });
    }

    private void savePage(Path out) {
        shown.ifPresent(page -> MainWindow.work(
                worker,
                () -> {
                    List<String> news = new ArrayList<>(List.of("Saved " + out + "."));
                    ReportFiles.save(page.page(), out, news::add);
                    return String.join(" ", news);
                },
                notice::good,
                notice::bad));
    }

    /** A file that cannot be read gets a row that says why. */
    private void saveTable(Path out) {
        Function<Path, FileAnalysis> analysis = analysis();
        List<Path> files = List.copyOf(file.getItems());
        MainWindow.work(
                worker,
                () -> {
                    FileTable table = FileTable.ofValues(files.size() > 1);
                    for (Path each : files) {
                        try {
                            table.addValues(each.toString(), analysis.apply(each));
                        } catch (BadInput e) {
                            table.addFailure(each.toString(), String.valueOf(e.getMessage()));
                        }
                    }
                    try {
                        return "Saved " + Files.writeString(out, table.text()) + ".";
                    } catch (IOException e) {
                        throw BadInput.of(out, e);
                    }
                },
                notice::good,
                notice::bad);
    }
}
