package org.physiorun.runner.ui.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.people.BenchAllocation;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;
import org.physiorun.runner.ui.widgets.WindowWording;

/** A class's benches: their folders are made here before the lesson, and gathered here after it. */
final class BenchesPage implements Page {

    private final Study study;
    private final NoticeBar notice = new NoticeBar();
    private final TextField count = new TextField("12");
    private final TextField out = new TextField();
    private final TextField typed = Controls.growing(new TextField());
    private final ListView<String> given = Controls.growing(Controls.styled(new ListView<>(), "dense"));
    private final TextField renamed = new TextField();
    private final TextField same = new TextField();
    private final CheckBox partly = new CheckBox("Take the rest if some runs have a problem");
    private final TextArea details = Controls.growing(new TextArea());
    private final Button merge = Controls.button("merge", "Merge", this::merge, "accent");
    private final Parent root;

    BenchesPage(MainWindow window, Study study) {

        this.study = study;
        out.setText(study.root().toAbsolutePath() + "-benches");
        out.setId("out");
        count.setId("count");

        VBox before = Controls.card(
                "Before the lesson",
                Controls.text(
                        "Each bench gets a folder with this protocol, its own IDs (B01P1, B01P2 …) and its own rows of a counterbalanced order.",
                        "quiet"),
                Controls.field("Benches", count),
                Controls.field("Put them in", out),
                Controls.row(
                        Controls.button(
                                "browse",
                                "Browse…",
                                () -> window.chooseFolder("Where to put the benches")
                                        .ifPresent(folder -> out.setText(folder.toString()))),
                        Controls.button("make", "Make the folders", this::handOut)));
        typed.setId("path");
        typed.setPromptText("Or type a path, and press Enter");
        typed.setAccessibleText("Path of a bench");
        typed.setOnAction(event -> takeTyped());
        given.setPlaceholder(
                Controls.text("Add each bench's folder or zip, or one folder that holds them all.", "quiet"));
        given.setPrefHeight(90);
        renamed.setId("renamed");
        renamed.setPromptText("P01=P01b, P02=P02b");
        same.setPromptText("P03, P04");
        details.setId("details");
        details.setEditable(false);
        details.setWrapText(true);
        details.setPrefHeight(120);
        Controls.visible(details, false);
        VBox after = Controls.card(
                "After the lesson",
                Controls.row(
                        Controls.button(
                                "folder",
                                "Add a folder…",
                                () -> window.chooseFolder("A bench, or a folder of benches")
                                        .ifPresent(this::add)),
                        Controls.button(
                                "zips",
                                "Add zips…",
                                () -> window.chooseFiles("Zipped benches").forEach(this::add)),
                        typed,
                        Controls.button("clear", "Clear", () -> given.getItems().clear())),
                given,
                Controls.row(
                        Controls.growing(Controls.field("Rename people of these benches", renamed)),
                        Controls.growing(Controls.field("IDs that are one person everywhere", same))),
                Controls.row(partly, Controls.growing(new Region()), merge),
                details);
        root = Controls.styled(
                new VBox(
                        12,
                        Controls.text("Benches: " + study.protocol().title(), "title"),
                        notice.slot(),
                        Controls.columns(before, 320, after),
                        Controls.row(Controls.button(
                                "back",
                                "Back to the study",
                                () -> window.show(new StudyPage(window, study, Optional.empty()))))),
                "page");
    }

    @Override
    public Parent node() {
        return root;
    }

    private void add(Path path) {
        given.getItems().add(path.toString());
    }

    private void takeTyped() {
        if (!typed.getText().isBlank()) {
            given.getItems().add(typed.getText());
            typed.clear();
        }
    }

    private void handOut() {
        String typed = count.getText().strip();
        int benches = typed.matches("\\d{1,6}") ? Integer.parseInt(typed) : 0;
        if (benches < 2 || benches > BenchAllocation.MOST) {
            notice.bad("Type a number of benches from 2 to " + BenchAllocation.MOST + ".");
            return;
        }
        String folder = out.getText();
        MainWindow.work(
                () -> BenchAllocation.handOut(Study.open(study.root()), benches, MainWindow.typedPath(folder)),
                made -> notice.good("Made " + Words.count(made.size(), "folder") + " in "
                        + made.get(0).getParent() + ". Copy one to each bench."),
                notice::bad);
    }

    private void merge() {
        takeTyped();
        List<String> paths = List.copyOf(given.getItems());
        String pairs = renamed.getText();
        String ids = same.getText();
        boolean rest = partly.isSelected();
        if (paths.isEmpty()) {
            notice.warning("Add the benches first.");
            return;
        }
        merge.setDisable(true);
        notice.good("Checking every file …");
        List<String> news = new CopyOnWriteArrayList<>();
        MainWindow.work(
                () -> StudyMerge.into(
                        study.root(),
                        paths.stream().map(MainWindow::typedPath).toList(),
                        choices(pairs, ids, rest),
                        path -> JournalRecovery.open(path, news::add),
                        Progress.NONE),
                outcome -> show(outcome, news),
                failure -> {
                    merge.setDisable(false);
                    notice.bad(failure);
                });
    }

    private static StudyMerge.Choices choices(String pairs, String ids, boolean rest) {
        Map<ParticipantId, ParticipantId> names = new HashMap<>();
        items(pairs).map(pair -> pair.split("=", 2)).forEach(pair -> {
            if (pair.length < 2) {
                throw new BadInput("Write each renaming as OLD=NEW, with commas between them.");
            }
            names.put(new ParticipantId(pair[0]), new ParticipantId(pair[1]));
        });
        return new StudyMerge.Choices(names, items(ids).map(ParticipantId::new).collect(Collectors.toSet()), rest);
    }

    private static Stream<String> items(String text) {
        return Arrays.stream(text.split(",", -1)).filter(item -> !item.isBlank());
    }

    private void show(StudyMerge.Outcome outcome, List<String> news) {
        merge.setDisable(false);
        details.setText(Stream.of(outcome.problems(), outcome.warnings(), news)
                .flatMap(List::stream)
                .map(WindowWording::of)
                .collect(Collectors.joining("\n\n")));
        Controls.visible(details, !details.getText().isEmpty());
        Consumer<String> say =
                !outcome.done() ? notice::bad : outcome.problems().isEmpty() ? notice::good : notice::warning;
        say.accept(outcome.summary()
                + (outcome.problems().isEmpty()
                        ? ""
                        : " " + Words.count(outcome.problems().size(), "problem") + ": see below."));
    }
}
