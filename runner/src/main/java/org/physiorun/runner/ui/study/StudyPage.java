package org.physiorun.runner.ui.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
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
import org.physiorun.analysis.group.Roster;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.study.people.InterruptedRun;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.ReportFiles;
import org.physiorun.reports.StudyExport;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.setup.UserSettings;
import org.physiorun.runner.ui.editor.EditorPage;
import org.physiorun.runner.ui.operator.RehearsalButton;
import org.physiorun.runner.ui.operator.SetupPage;
import org.physiorun.runner.ui.review.ReviewPage;
import org.physiorun.runner.ui.widgets.Browser;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;

/** One study: its protocol, who has been recorded, and the way to its report. */
public final class StudyPage implements Page {
    private final MainWindow window;
    private final Study study;
    private final NoticeBar notice = new NoticeBar();
    private final TableView<Run> runs = Controls.table("Nobody has been recorded yet.");
    private final Label result = Controls.text("", "quiet");
    private final ProgressBar progress = new ProgressBar(0);
    private final Button record = Controls.button("record", "Record a participant", this::record, "accent");
    private final Button analyse = Controls.button("analyse", "Analyse", this::analyse);
    private final Button report = Controls.button("report", "Open the report", () -> open(page()));
    private final Button ownPage = Controls.button("own", "Their own page", this::openOwnPage);
    private final Parent root;

    public StudyPage(MainWindow window, Study study, Optional<Run> justRecorded) {
        this.window = window;
        this.study = study;
        TableView<Timeline.Entry> timeline = Controls.timeline();
        timeline.getItems().setAll(Timeline.of(RunPlan.of(study.protocol())).entries());
        Controls.column(runs, "Participant", 115, run -> run.subject().id());
        if (!study.protocol().people().sessions().isEmpty()) {
            Controls.column(runs, "Session", 80, Run::session);
        }
        Controls.column(runs, "Run", 50, run -> Integer.toString(run.number()));
        Controls.column(runs, "Blocks", 75, run -> Roster.blocks(study, run));
        Controls.column(
                runs,
                "How",
                120,
                run -> (run.info().ending() == RunInfo.Ending.FINISHED
                                ? run.info().origin().name()
                                : run.info().ending().name())
                        .toLowerCase(Locale.ROOT));
        result.setId("result");
        Controls.visible(progress, false);
        VBox people = Controls.card(
                "Participants",
                Controls.row(
                        record,
                        Controls.button("people", "People…", () -> window.show(new PeoplePage(window, study))),
                        ownPage),
                runs,
                result,
                Controls.row(
                        Controls.button(
                                "review",
                                "Review",
                                () -> window.show(new ReviewPage(
                                        window,
                                        study,
                                        Optional.ofNullable(
                                                runs.getSelectionModel().getSelectedItem()),
                                        () -> window.show(new StudyPage(window, study, Optional.empty()))))),
                        analyse,
                        report,
                        progress),
                Controls.row(
                        Controls.button("worksheets", "Worksheets", this::openWorksheets),
                        Controls.button(
                                "projector",
                                "Project the result",
                                () -> window.show(new ProjectorPage(window, study)))));
        VBox protocol = Controls.card(
                "Protocol",
                timeline,
                Controls.row(
                        Controls.button("edit", "Edit…", this::edit),
                        RehearsalButton.control(window, () -> Optional.of(study.protocolFile()), this, notice)));
        HBox heading = Controls.row(
                Controls.growing(new VBox(
                        2,
                        Controls.text(study.protocol().title(), "title"),
                        Controls.text(study.root().toAbsolutePath().toString(), "quiet"))),
                Controls.button("import", "Import…", () -> window.show(new ImportPage(window, study))),
                Controls.button("benches", "Benches…", () -> window.show(new BenchesPage(window, study))),
                exports(),
                Controls.button("other", "Another study", () -> window.show(new StartPage(window))));
        root = Controls.styled(new VBox(12, heading, notice.slot(), Controls.columns(people, 520, protocol)), "page");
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
        MainWindow.work(
                () -> People.of(JournalRecovery.open(study.root(), news::add)).runs(),
                all -> {
                    runs.getItems().setAll(all);
                    analyse.setDisable(all.isEmpty());
                    MainWindow.work(() -> ReportFiles.isOutOfDate(study), this::markReport, notice::bad);
                    study.unlistedWarning().ifPresent(news::add);
                    if (!news.isEmpty()) {
                        notice.warning(String.join("\n", news));
                    }
                },
                notice::bad);
    }

    private void markReport(boolean outOfDate) {
        report.setText(outOfDate ? "Open the old report" : "Open the report");
        result.getStyleClass().setAll(outOfDate ? List.of("label", "notice", "warn") : List.of("label", "quiet"));
        if (outOfDate) {
            result.setText("The report is out of date: the study has changed since it was made. Press Analyse.");
        }
    }

    private void announce(Run run) {
        String what = "run " + run.number() + " of " + run.subject().id()
                + (run.info().visit().equals(Visit.NONE)
                        ? ""
                        : " (" + run.info().visit().words() + ")");
        if (run.info().ending() == RunInfo.Ending.FINISHED) {
            Consumer<String> say = run.info().notesOfLastPart().isEmpty() ? notice::good : notice::warning;
            say.accept("Saved " + what + ". " + String.join("\n", run.info().notesOfLastPart()));
        } else {
            notice.warning("Stopped early. All of " + what + " so far is saved."
                    + (new InterruptedRun(study, run).next().isPresent()
                            ? " To go on with it, record the same ID again."
                            : ""));
        }
    }

    private MenuButton exports() {
        MenuButton menu = new MenuButton("Export");
        menu.setId("export");
        menu.setMinWidth(Region.USE_PREF_SIZE);
        for (StudyExport.Format format : StudyExport.Format.values()) {
            MenuItem item = new MenuItem(format.title() + "…");
            item.setOnAction(event -> window.chooseFolder("Where to put the files")
                    .ifPresent(folder -> MainWindow.work(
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

    private void edit() {
        window.show(new EditorPage(window, study.protocolFile(), () -> window.show(this), edited -> {
            study.transaction(transaction -> {
                study.keepProtocol(transaction);
                transaction.write(study.root().resolve("code/protocol.yaml"), edited.text());
                return edited;
            });
            window.show(new StudyPage(window, Study.open(study.root()), Optional.empty()));
        }));
    }

    private void record() {
        MainWindow.work(
                () -> Study.open(study.root()),
                fresh -> window.show(new SetupPage(
                        window, fresh, RunRequest.usual(), run -> window.show(new StudyPage(window, fresh, run)))),
                notice::bad);
    }

    private void analyse() {
        notice.clear();
        progress.setProgress(0);
        busy(true);
        MainWindow.work(
                () -> ReportFiles.analyse(
                        study, (done, total) -> Platform.runLater(() -> progress.setProgress((double) done / total))),
                written -> announce(written.results(), written),
                this::fail);
    }

    private void fail(String failure) {
        busy(false);
        notice.bad(failure);
    }

    /** The report can be read while the rest is written. */
    private void announce(StudyResults results, ReportFiles written) {
        markReport(false);
        result.setText((results.simulated() ? "Simulated. " : "")
                + results.outcomes().stream()
                        .findFirst()
                        .map(main ->
                                results.people() == 1 && main.answer().reason().isPresent()
                                        ? "The values are on their own page and worksheet. The tests need more people."
                                        : ResultSentences.answer(main))
                        .orElse("The report is ready."));
        List<String> warnings = new CopyOnWriteArrayList<>(written.warnings());
        warnings.addAll(results.warnings());
        notice.warning(String.join("\n", warnings));
        progress.setProgress(ProgressBar.INDETERMINATE_PROGRESS);
        report.setDisable(false);
        report.requestFocus();
        MainWindow.work(
                () -> written.complete(warnings::add),
                stillCurrent -> {
                    busy(false);
                    notice.warning(String.join("\n", warnings));
                    if (!stillCurrent) {
                        analyse();
                    }
                },
                this::fail);
    }

    private void busy(boolean working) {
        Controls.visible(progress, working);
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

    private void openWorksheets() {
        Path folder = study.derivatives().resolve(ReportFiles.WORKSHEETS).toAbsolutePath();
        if (Files.exists(folder.resolve("key.pdf"))) {
            open(folder);
        } else {
            notice.warning("The worksheets are made with the report. Press Analyse first.");
        }
    }

    private void open(Path page) {
        notice.good("The page is " + page);
        MainWindow.work(
                () -> Browser.open(page),
                opened -> {
                    if (!opened) {
                        notice.warning("No browser could be started. Open this yourself: " + page);
                    }
                },
                notice::bad);
    }
}
