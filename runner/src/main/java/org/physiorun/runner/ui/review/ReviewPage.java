package org.physiorun.runner.ui.review;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.DetectedRun;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.storage.CaliperReading;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.NumberFormats;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.time.DaemonThreads;
import org.physiorun.runner.ui.participant.StimulusView;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;
import org.physiorun.runner.ui.widgets.ZoomableSignal;

/** The editor. Each edit is saved at once, and the indices follow it. */
public final class ReviewPage implements Page {
    /** A run after its edits. */
    private record State(DetectedRun observer, List<ReviewEdit> edits, Map<String, Observation> blocks) {}

    private final Study study;
    private final Optional<Run> first;
    private final NoticeBar notice = new NoticeBar();
    private final ComboBox<String> runBox = choice("run", "Run");
    private final ComboBox<String> blockBox = choice("block", "Block");
    private final ComboBox<String> channelBox = choice("channel", "Signal");
    private final ReviewPlots view = new ReviewPlots(edit ->
            change(edits -> Stream.concat(edits.stream(), Stream.of(edit)).toList()));
    private final VBox values = new VBox(6);
    private final Label tally = StimulusView.changing("tally", "quiet");
    private final TextField reason = new TextField();
    private final Button undo =
            Controls.button("undo", "Undo", () -> change(edits -> edits.subList(0, Math.max(0, edits.size() - 1))));
    private final IdentityHashMap<Signal, ZoomableSignal> zoomables = new IdentityHashMap<>();
    /** One thread, so that edits are saved in the order in which they were made. */
    private final ExecutorService worker = Executors.newSingleThreadExecutor(DaemonThreads.named("review"));

    private final AtomicInteger newest = new AtomicInteger();
    private final Parent root;
    private List<Run> runs = List.of();
    private @Nullable State state;

    public ReviewPage(MainWindow window, Study study, Optional<Run> first, Runnable back) {
        this.first = first;
        this.study = study;
        reason.setId("reason");
        reason.setPromptText("The reason");
        runBox.setOnAction(event -> openRun());
        blockBox.setOnAction(event -> openBlock());
        channelBox.setOnAction(event -> look());
        ScrollPane scroll = Controls.growing(Controls.styled(new ScrollPane(values), "plain"));
        scroll.setFitToWidth(true);
        VBox side = Controls.card(
                "Indices",
                scroll,
                tally,
                Controls.text("Exclude from the tests", "heading"),
                reason,
                Controls.row(
                        Controls.button(
                                "exclude-block", "This block", () -> exclude(String.valueOf(blockBox.getValue()))),
                        Controls.button("exclude-run", "The run", () -> exclude(""))));
        side.setMinWidth(280);
        side.setPrefWidth(280);
        VBox plots = Controls.growing(Controls.styled(
                new VBox(
                        8,
                        Controls.row(
                                runBox,
                                blockBox,
                                channelBox,
                                Controls.growing(new Region()),
                                Controls.button("out", "−", () -> view.zoom(2)),
                                Controls.button("in", "+", () -> view.zoom(0.5)),
                                Controls.button("next", "Next doubtful", this::nextDoubt),
                                undo),
                        view.node(),
                        new CaliperBar(
                                        view,
                                        this::reading,
                                        reading -> ofRun(
                                                run -> reading.keep(study, run),
                                                "The reading goes on the worksheet at the next analysis."),
                                        () -> ofRun(
                                                run -> CaliperReading.removeAll(study, run),
                                                "This run has no readings now."))
                                .node(),
                        Controls.text(
                                "Click to add a beat or breath, click one to delete it, drag one to move it. Drag elsewhere to mark a stretch bad. The arrow keys scroll (finely with Shift) and zoom; N finds the next"
                                        + " doubtful beat; Delete and Insert act at the middle; Ctrl+Z undoes. Below: the intervals as used, with what was corrected in orange.",
                                "quiet",
                                "fine")),
                "card-box"));
        plots.setPrefWidth(1);
        root = Controls.styled(
                new VBox(
                        12,
                        Controls.row(
                                Controls.text("Review: " + study.protocol().title(), "title"),
                                Controls.growing(new Region()),
                                Controls.button("back", "Back to the study", back)),
                        notice.slot(),
                        Controls.growing(new HBox(16, plots, side))),
                "page");
        root.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (!reason.isFocused() && key.getCode() == KeyCode.N) {
                nextDoubt();
            } else if (!reason.isFocused() && key.getCode() == KeyCode.Z && key.isShortcutDown()) {
                undo.fire();
            }
        });
    }

    private static ComboBox<String> choice(String id, String name) {
        ComboBox<String> box = new ComboBox<>();
        box.setId(id);
        box.setPromptText(name);
        box.setAccessibleText(name);
        return box;
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        work(() -> People.of(study).runs(), all -> {
            runs = all;
            runBox.getItems()
                    .setAll(all.stream()
                            .map(run -> run.subject().id() + ", " + run.name())
                            .toList());
            runBox.getSelectionModel()
                    .select(first.map(run -> Math.max(
                                    0, all.stream().map(Run::stem).toList().indexOf(run.stem())))
                            .orElse(0));
            notice.warning(all.isEmpty() ? "The study has no recordings yet." : "");
            view.node().requestFocus();
        });
    }

    @Override
    public void leave() {
        DaemonThreads.finish(worker);
    }

    private <T> void work(Supplier<T> work, Consumer<T> done) {
        if (!worker.isShutdown()) {
            MainWindow.work(worker, work, done, notice::bad);
        }
    }

    private void openRun() {
        Run run = runs.get(runBox.getSelectionModel().getSelectedIndex());
        state = null;
        tally.setText("Reading…");
        work(
                () -> {
                    zoomables.clear();
                    return stateOf(
                            new DetectedRun(run, run.recordings(), study.protocol()), EditsFile.read(study, run));
                },
                opened -> {
                    blockBox.getItems().setAll(opened.blocks.keySet());
                    blockBox.getSelectionModel().selectFirst();
                    state = opened;
                    tally.setText("This run has no block.");
                    openBlock();
                });
    }

    private static State stateOf(DetectedRun observer, List<ReviewEdit> edits) {
        return new State(observer, edits, observer.observe(edits));
    }

    private Optional<Observation> block() {
        return Optional.ofNullable(state).map(current -> current.blocks.get(blockBox.getValue()));
    }

    private void openBlock() {
        block().ifPresent(block -> {
            List<String> channels = Stream.of(Channel.ECG, Channel.PULSE, Channel.RESPIRATION)
                    .filter(channel -> block.detected().beats().containsKey(channel)
                            || block.detected().recording().signal(channel).isPresent())
                    .map(Channel::word)
                    .toList();
            if (!channels.equals(channelBox.getItems())) {
                channelBox.getItems().setAll(channels);
                channelBox.getSelectionModel().selectFirst();
            }
            look();
        });
    }

    private Channel channel() {
        return Channel.named(String.valueOf(channelBox.getValue())).orElse(Channel.ECG);
    }

    private void look() {
        block().ifPresent(block -> view.open(
                block.detected().recording().span(),
                requireNonNull(state)
                        .observer
                        .run()
                        .take(blockBox.getValue())
                        .orElseThrow()
                        .span(),
                channel() == Channel.RESPIRATION ? 60 : 12));
        refresh();
    }

    /** The beats and breaths first, and the indices after them, unless a newer edit has made those stale. */
    private void refresh() {
        State current = state;
        Channel channel = channel();
        String id = blockBox.getValue();
        block().ifPresent(block -> {
            int mine = newest.incrementAndGet();
            List<ReviewEdit> edits = requireNonNull(current).edits;
            undo.setDisable(edits.isEmpty());
            tally.setText(Words.count(edits.size(), "edit") + " in this run, all saved.");
            work(
                    () -> ReviewChannel.of(
                            block,
                            channel,
                            block.detected()
                                    .recording()
                                    .signal(channel)
                                    .map(signal -> zoomables.computeIfAbsent(signal, ZoomableSignal::of))),
                    view::show);
            List<Index> indices = study.protocol().analysis().indices().stream()
                    .map(name -> Indices.of(study.protocol(), name))
                    .toList();
            work(
                    () -> mine == newest.get()
                            ? RunResults.compute(current.observer, Map.of(id, block), edits, indices, false)
                                    .values()
                            : List.<BlockValue>of(),
                    blockValues -> {
                        if (mine == newest.get()) {
                            values.getChildren()
                                    .setAll(blockValues.stream()
                                            .filter(blockValue ->
                                                    blockValue.block().id().equals(id))
                                            .map(ReviewPage::line)
                                            .toList());
                        }
                    });
        });
    }

    private static Node line(BlockValue blockValue) {
        String value = blockValue.result().number().isPresent()
                ? NumberFormats.rounded(blockValue.result().number().getAsDouble()) + " "
                        + blockValue.index().unit()
                : "–";
        Label note = Controls.text(blockValue.note(), "quiet", "fine");
        Controls.visible(note, !blockValue.note().isEmpty());
        return new VBox(
                Controls.row(
                        new Label(ResultSentences.capital(blockValue.index().label())),
                        Controls.growing(new Region()),
                        Controls.text(value, "rate")),
                note);
    }

    private void change(UnaryOperator<List<ReviewEdit>> change) {
        State before = state;
        if (before != null) {
            notice.clear();
            newest.incrementAndGet();
            work(() -> stateOf(before.observer, new RunChoices(study).review(before.observer.run(), change)), after -> {
                if (state != null && state.observer.run().equals(after.observer.run())) {
                    state = after;
                    refresh();
                }
            });
        }
    }

    private Optional<CaliperReading> reading(TimeSpan span) {
        return block().map(block -> block.detected().recording().signal(channel()))
                .map(signal -> new CaliperReading(
                        blockBox.getValue(),
                        channel(),
                        span.from(),
                        span.to(),
                        signal.map(own -> nearest(own, span.to()) - nearest(own, span.from()))
                                .orElse(Double.NaN),
                        signal.map(Signal::unit).orElse("")));
    }

    private void ofRun(Consumer<Run> change, String done) {
        Optional.ofNullable(state)
                .map(current -> current.observer.run())
                .ifPresent(run -> work(
                        () -> {
                            change.accept(run);
                            return done;
                        },
                        notice::good));
    }

    private void nextDoubt() {
        notice.good(view.nextDoubt() ? "" : "There is no further doubtful beat in this block.");
    }

    private void exclude(String block) {
        if (reason.getText().isBlank()) {
            notice.warning("Type the reason first. The report gives it.");
            reason.requestFocus();
            return;
        }
        ReviewEdit exclusion = ReviewEdit.exclusion(block, reason.getText().strip());
        reason.clear();
        change(edits -> Stream.concat(edits.stream(), Stream.of(exclusion)).toList());
    }

    private static double nearest(Signal signal, double time) {
        long sample = Math.round((time - signal.start()) * signal.rateHz());
        return sample >= 0 && sample < signal.length() ? signal.samples()[(int) sample] : Double.NaN;
    }
}
