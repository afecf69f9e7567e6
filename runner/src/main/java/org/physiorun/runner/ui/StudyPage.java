package org.physiorun.runner.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.group.StudyAnalysis;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.ReportFiles;
import org.physiorun.reports.StudyExport;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.setup.UserSettings;

/** One study: its protocol, who has been recorded, and the way to its report. */
final class StudyPage implements Page {
    private final Desk desk;
    private final Study study;
    private final Notice notice = new Notice();
    private final TableView<Run> runs = Parts.table("Nobody has been recorded yet.");
    private final Label result = Parts.text("", "quiet");
    private final ProgressBar progress = new ProgressBar(0);
    private final Button record = Parts.button("record", "Record a participant", this::record, "accent");
    private final Button analyse = Parts.button("analyse", "Analyse", this::analyse);
    private final Button report = Parts.button("report", "Open the report", () -> open(page()));
    private final Button ownPage = Parts.button("own", "Their own page", this::openOwnPage);
    private final Parent root;

    StudyPage(Desk desk, Study study, Optional<Run> justRecorded) {
        this.desk = desk;
        this.study = study;
        TableView<Timeline.Entry> timeline = Parts.timeline();
        timeline.getItems().setAll(Timeline.of(RunPlan.of(study.protocol())).entries());
        Parts.column(runs, "Participant", 115, run -> run.subject().id());
        Parts.column(runs, "Run", 50, run -> Integer.toString(run.number()));
        Parts.column(runs, "Blocks", 75, this::blocks);
        Parts.column(
                runs,
                "How",
                120,
                run -> Stream.of(run.info().origin(), run.info().ending())
                        .map(word -> word.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", ")));
        result.setId("result");
        Parts.visible(progress, false);
        VBox people = Parts.card(
                "Participants",
                Parts.row(record, ownPage),
                runs,
                Parts.row(
                        Parts.button(
                                "review",
                                "Review",
                                () -> desk.show(new ReviewPage(
                                        desk, study, () -> desk.show(new StudyPage(desk, study, Optional.empty()))))),
                        analyse,
                        report,
                        progress),
                result);
        VBox protocol = Parts.card(
                "Protocol", timeline, Rehearsal.control(desk, () -> Optional.of(study.protocolFile()), this, notice));
        HBox heading = Parts.row(
                Parts.growing(new VBox(
                        2,
                        Parts.text(study.protocol().title(), "title"),
                        Parts.text(study.root().toAbsolutePath().toString(), "quiet"))),
                Parts.button("import", "Import…", () -> desk.show(new ImportPage(desk, study))),
                Parts.button("benches", "Benches…", () -> desk.show(new BenchesPage(desk, study))),
                exports(),
                Parts.button("other", "Another study", () -> desk.show(new StartPage(desk))));
        root = Parts.styled(new VBox(12, heading, notice.node(), Parts.columns(people, 480, protocol)), "page");
        justRecorded.ifPresent(this::announce);
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        UserSettings.load().withStudy(study.root()).save();
        report.setDisable(!Files.exists(page()));
        record.requestFocus();
        List<String> news = new CopyOnWriteArrayList<>();
        Desk.work(
                () -> JournalRecovery.open(study.root(), news::add).runs(),
                all -> {
                    runs.getItems().setAll(all);
                    analyse.setDisable(all.isEmpty());
                    if (!news.isEmpty()) {
                        notice.warning(String.join("\n", news));
                    }
                },
                notice::bad);
    }

    private void announce(Run run) {
        String what = "run " + run.number() + " of " + run.subject().id();
        if (run.info().ending() == RunInfo.Ending.FINISHED) {
            Consumer<String> say = run.info().notes().isEmpty() ? notice::good : notice::warning;
            say.accept("Saved " + what + ". " + String.join("\n", run.info().notes()));
        } else {
            notice.warning("Stopped early. All of " + what
                    + " so far is saved, and an unfinished block is marked incomplete.");
        }
    }

    private MenuButton exports() {
        MenuButton menu = new MenuButton("Export");
        menu.setId("export");
        menu.setMinWidth(Region.USE_PREF_SIZE);
        for (StudyExport.Format format : StudyExport.Format.values()) {
            MenuItem item = new MenuItem(format.title() + "…");
            item.setOnAction(event -> desk.chooseFolder("Where to put the files")
                    .ifPresent(folder -> Desk.work(
                            () -> StudyExport.write(Study.open(study.root()), format, folder, Progress.NONE),
                            done -> (done.warnings().isEmpty()
                                            ? (Consumer<String>) notice::good
                                            : (Consumer<String>) notice::warning)
                                    .accept("Wrote " + Words.count(done.files(), "file") + " in " + folder + ". "
                                            + String.join("\n", done.warnings())),
                            notice::bad)));
            menu.getItems().add(item);
        }
        return menu;
    }

    private String blocks(Run run) {
        List<Block> blocks = study.protocol().blocks();
        return blocks.stream()
                        .flatMap(block -> run.take(block.id()).stream())
                        .filter(take -> take.status().equals(Event.COMPLETE))
                        .count()
                + " of " + blocks.size();
    }

    private void record() {
        Desk.work(
                () -> Study.open(study.root()),
                fresh -> desk.show(
                        new SetupPage(desk, fresh, RunRequest.usual(), run -> desk.show(new StudyPage(desk, fresh, run)))),
                notice::bad);
    }

    private void analyse() {
        notice.clear();
        progress.setProgress(0);
        busy(true);
        Desk.work(
                () -> {
                    Study fresh = Study.open(study.root());
                    StudyResults results = StudyAnalysis.of(
                            fresh,
                            (done, total) -> Platform.runLater(() -> progress.setProgress((double) done / total)));
                    return Map.entry(results, ReportFiles.write(fresh, results));
                },
                done -> announce(done.getKey(), done.getValue()),
                this::fail);
    }

    private void fail(String failure) {
        busy(false);
        notice.bad(failure);
    }

    /** The report can be read while the rest is written. */
    private void announce(StudyResults results, ReportFiles written) {
        result.setText((results.simulated() ? "Simulated. " : "")
                + results.outcomes().stream().map(ResultSentences::answer).findFirst().orElse("The report is ready."));
        List<String> warnings = new CopyOnWriteArrayList<>(results.warnings());
        notice.warning(String.join("\n", warnings));
        progress.setProgress(ProgressBar.INDETERMINATE_PROGRESS);
        report.setDisable(false);
        report.requestFocus();
        Desk.work(
                () -> {
                    written.complete(warnings::add);
                    return warnings;
                },
                all -> {
                    busy(false);
                    notice.warning(String.join("\n", all));
                },
                this::fail);
    }

    private void busy(boolean working) {
        Parts.visible(progress, working);
        analyse.setDisable(working);
        report.setDisable(working || !Files.exists(page()));
    }

    private Path page() {
        return study.derivatives().resolve(ReportFiles.PAGE).toAbsolutePath();
    }

    /** Of the person who is selected, or else of the last. */
    private void openOwnPage() {
        Optional.ofNullable(runs.getSelectionModel().getSelectedItem())
                .or(() -> runs.getItems().stream()
                        .max(Comparator.comparing(run -> run.info().started())))
                .map(run -> ReportFiles.pageOf(study, run.subject()).toAbsolutePath())
                .filter(Files::exists)
                .ifPresentOrElse(
                        this::open,
                        () -> notice.warning("Each person's page is made with the report. Press Analyse first."));
    }

    private void open(Path page) {
        notice.good("The page is " + page);
        Desk.work(
                () -> Browser.open(page),
                opened -> {
                    if (!opened) {
                        notice.warning("No browser could be started. Open this file yourself: " + page);
                    }
                },
                notice::bad);
    }
}
