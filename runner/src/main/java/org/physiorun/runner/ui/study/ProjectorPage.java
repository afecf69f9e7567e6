package org.physiorun.runner.ui.study;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.group.StudyAnalysis;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.study.merging.MergeChoices;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.figures.OutcomeFigures;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.recording.KeptJournals;
import org.physiorun.runner.time.DaemonThreads;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.FigureView;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;

/** The class's result in large type, with each person an unnamed dot. It merges the benches that arrive in a folder. */
final class ProjectorPage implements Page {
    private static final int LOOK_SECONDS = 3;

    private final Study study;
    private final NoticeBar notice = new NoticeBar();
    private final Label question = Controls.text("");
    private final Label answer = Controls.text("Reading the runs…");
    private final Label count = Controls.text("", "quiet");
    private final Label legend = Controls.text("", "quiet");
    private final FigureView figure = Controls.growing(new FigureView());
    private final TextField folder = Controls.growing(new TextField());
    private final ScheduledExecutorService worker =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("projector"));
    private final Parent root;
    private List<TestOutcome> outcomes = List.of();
    private int shown;
    private volatile Optional<Path> watched = Optional.empty();
    private String seen = "";
    private String merged = "";

    ProjectorPage(MainWindow window, Study study) {
        this.study = study;
        question.setStyle("-fx-font-size: 2.4em; -fx-font-weight: bold;");
        answer.setStyle("-fx-font-size: 1.8em;");
        count.setStyle("-fx-font-size: 1.4em;");
        answer.setId("answer");
        folder.setId("watched");
        folder.setPromptText("A folder in which benches arrive, then Enter");
        folder.setAccessibleText("Folder in which benches arrive");
        folder.setOnAction(event -> watch(folder.getText()));
        root = Controls.styled(
                new VBox(
                        10,
                        question,
                        Controls.columns(new VBox(16, answer, count, legend, notice.node()), 440, figure),
                        Controls.row(
                                Controls.button("back", "Back to the study", () -> {
                                    window.window().setFullScreen(false);
                                    window.show(new StudyPage(window, study, Optional.empty()));
                                }),
                                folder,
                                Controls.button(
                                        "browse",
                                        "Watch a folder…",
                                        () -> window.chooseFolder("Where the benches arrive")
                                                .ifPresent(path -> watch(path.toString()))),
                                Controls.button(
                                        "full",
                                        "Full screen",
                                        () -> window.window()
                                                .setFullScreen(!window.window().isFullScreen())),
                                Controls.button("previous", "Previous", () -> {
                                    shown--;
                                    show();
                                }),
                                Controls.button(
                                        "next",
                                        "Next result",
                                        () -> {
                                            shown++;
                                            show();
                                        },
                                        "accent"))),
                "page");
        root.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            int step = switch (key.getCode()) {
                case RIGHT, PAGE_DOWN -> 1;
                case LEFT, PAGE_UP -> -1;
                default -> 0;
            };
            if (step != 0 && !folder.isFocused()) {
                shown += step;
                show();
                key.consume();
            }
        });
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        question.setText(study.protocol().title());
        analyse();
        ScheduledFuture<?> unused =
                worker.scheduleWithFixedDelay(this::look, LOOK_SECONDS, LOOK_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void leave() {
        worker.shutdown();
    }

    private void watch(String typed) {
        folder.setText(typed);
        watched = Optional.of(typed)
                .filter(text -> !text.isBlank())
                .map(MainWindow::typedPath)
                .filter(Files::isDirectory);
        (watched.isPresent() ? (Consumer<String>) notice::good : (Consumer<String>) notice::warning)
                .accept(watched.isPresent() ? "Watching the folder." : "That is no folder, so none is watched.");
    }

    /** A bench that is still being copied is left until the folder has been the same twice. */
    private void look() {
        watched.ifPresent(path -> {
            String before = seen;
            seen = listing(path);
            if (seen.equals(before) && !seen.equals(merged)) {
                merged = seen;
                MainWindow.work(
                        Runnable::run,
                        () -> new StudyMerge(bench -> JournalRecovery.open(bench, news -> {}), KeptJournals::copy)
                                .into(study.root(), List.of(path), MergeChoices.UNATTENDED, Progress.NONE),
                        outcome -> {
                            report(outcome);
                            analyse();
                        },
                        failure -> notice.warning("No bench could be merged yet. Merge under Benches… to see why."));
            }
        });
    }

    /** The problems themselves name people, so the class sees only how many there are. */
    private void report(StudyMerge.Outcome outcome) {
        int problems = outcome.obstacles().size() + outcome.leftOut().size();
        if (problems > 0) {
            notice.warning("Watching the folder. " + Words.count(problems, "problem")
                    + " kept something from being merged. Merge under Benches… to see what.");
        } else {
            notice.good("Watching the folder. What is in it has been merged.");
        }
    }

    private static String listing(Path folder) {
        try (Stream<Path> files = Files.walk(folder, 6)) {
            return files.map(Path::toFile)
                    .filter(File::isFile)
                    .map(file -> file + " " + file.length())
                    .sorted()
                    .collect(Collectors.joining("\n"));
        } catch (IOException | UncheckedIOException changing) {
            return "";
        }
    }

    private void analyse() {
        if (!worker.isShutdown()) {
            MainWindow.work(
                    worker,
                    () -> Optional.of(Study.open(study.root()))
                            .filter(fresh -> !People.of(fresh).runs().isEmpty())
                            .map(fresh -> StudyAnalysis.of(fresh, Progress.NONE)),
                    results -> {
                        // A figure of each person's own result has their IDs on its axis.
                        outcomes = results.map(StudyResults::outcomes).orElse(List.of()).stream()
                                .filter(outcome -> !(outcome.detail() instanceof OutcomeDetail.EachPerson))
                                // A test of an index that its blocks cannot have would be an empty slide.
                                .filter(outcome -> outcome.answer().reason().isEmpty()
                                        || !OutcomeFigures.of(outcome).isEmpty())
                                .toList();
                        count.setText(results.map(own ->
                                        Words.count(own.people(), "person") + (own.simulated() ? ", simulated" : ""))
                                .orElse(""));
                        show();
                    },
                    notice::bad);
        }
    }

    private void show() {
        if (outcomes.isEmpty()) {
            answer.setText("There is no result yet.");
            return;
        }
        int place = Math.floorMod(shown, outcomes.size());
        TestOutcome outcome = outcomes.get(place);
        legend.setText("Result " + (place + 1) + " of " + outcomes.size() + "."
                + (outcome.test().asked() instanceof StatisticalQuestion.Compare
                        ? " Each small dot is a person. The large dots are the class's means, with their 95 % intervals."
                        : ""));
        question.setText(
                outcome.test().question().orElseGet(() -> ResultSentences.capital(ResultSentences.topic(outcome))));
        // The reason why a test could not be made may name somebody.
        answer.setText(
                outcome.answer().reason().isPresent()
                        ? "There are not yet enough people to say."
                        : ResultSentences.answer(outcome).replace(" = ", "\u00A0=\u00A0"));
        figure.show(OutcomeFigures.of(outcome).stream().findFirst().map(Figure::drawing));
    }
}
