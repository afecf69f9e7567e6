package org.physiorun.runner.ui.study;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListView;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.study.merging.MergeChoices;
import org.physiorun.analysis.study.merging.MergeConflict;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.people.BenchAllocation;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.recording.KeptJournals;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;
import org.physiorun.runner.ui.widgets.Question;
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
    private final StackPane root = new StackPane();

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
        root.getChildren()
                .add(Controls.styled(
                        new VBox(
                                12,
                                Controls.text("Benches: " + study.protocol().title(), "title"),
                                notice.slot(),
                                Controls.columns(before, 320, after),
                                Controls.row(Controls.button(
                                        "back",
                                        "Back to the study",
                                        () -> window.show(new StudyPage(window, study, Optional.empty()))))),
                        "page"));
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
        merge(Map.of());
    }

    /** Each answer says of a person whether the study is right. */
    private void merge(Map<ParticipantId, Boolean> answers) {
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
                () -> new StudyMerge(path -> JournalRecovery.open(path, news::add), KeptJournals::copy)
                        .into(
                                study.root(),
                                paths.stream().map(MainWindow::typedPath).toList(),
                                choices(pairs, ids, answers, rest),
                                Progress.NONE),
                outcome -> {
                    show(outcome, news);
                    ask(outcome.conflicts(), answers);
                },
                failure -> {
                    merge.setDisable(false);
                    notice.bad(failure);
                });
    }

    private static MergeChoices choices(String pairs, String ids, Map<ParticipantId, Boolean> answers, boolean rest) {
        Map<ParticipantId, ParticipantId> names = new HashMap<>();
        items(pairs).map(pair -> pair.split("=", 2)).forEach(pair -> {
            if (pair.length < 2) {
                throw new BadInput("Write each renaming as OLD=NEW, with commas between them.");
            }
            names.put(new ParticipantId(pair[0]), new ParticipantId(pair[1]));
        });
        Map<Boolean, Set<ParticipantId>> kept = answers.keySet().stream()
                .collect(Collectors.partitioningBy(id -> answers.getOrDefault(id, true), Collectors.toSet()));
        return new MergeChoices(
                names,
                items(ids).map(ParticipantId::new).collect(Collectors.toSet()),
                requireNonNull(kept.get(true)),
                requireNonNull(kept.get(false)),
                rest);
    }

    /** Asks about one person at a time, and merges again with the answers so far. */
    private void ask(List<MergeConflict> conflicts, Map<ParticipantId, Boolean> answers) {
        conflicts.stream()
                .map(MergeConflict::subject)
                .filter(id -> !answers.containsKey(id))
                .findFirst()
                .ifPresent(subject -> {
                    List<MergeConflict> theirs = conflicts.stream()
                            .filter(conflict -> conflict.subject().equals(subject))
                            .toList();
                    ToggleGroup group = new ToggleGroup();
                    RadioButton keep = option("keep", theirs, MergeConflict::kept, group);
                    keep.setSelected(true);
                    Question.ask(
                            root,
                            "Two corrections about " + subject.id() + " disagree",
                            List.of(
                                    Controls.text(
                                            "Each was made without knowledge of the other. Which is right?", "quiet"),
                                    keep,
                                    option("take", theirs, MergeConflict::taken, group)),
                            "Merge",
                            () -> {
                                Map<ParticipantId, Boolean> more = new HashMap<>(answers);
                                more.put(subject, keep.isSelected());
                                merge(more);
                            });
                });
    }

    private static RadioButton option(
            String id, List<MergeConflict> conflicts, Function<MergeConflict, String> version, ToggleGroup group) {
        RadioButton option = new RadioButton(conflicts.stream()
                .map(conflict -> conflict.matter() + " is " + version.apply(conflict) + ".")
                .collect(Collectors.joining("\n")));
        option.setId(id);
        option.setMnemonicParsing(false);
        option.setWrapText(true);
        option.setMinHeight(Region.USE_PREF_SIZE);
        option.setToggleGroup(group);
        return option;
    }

    private static Stream<String> items(String text) {
        return Arrays.stream(text.split(",", -1)).filter(item -> !item.isBlank());
    }

    private void show(StudyMerge.Outcome outcome, List<String> news) {
        merge.setDisable(false);
        details.setText(Stream.of(
                        outcome.problems(),
                        outcome.conflicts().stream()
                                .map(MergeConflict::question)
                                .toList(),
                        outcome.leftOut(),
                        outcome.warnings(),
                        outcome.corrections().stream()
                                .map(text -> "Taken over: " + text + ".")
                                .toList(),
                        news)
                .flatMap(List::stream)
                .map(WindowWording::of)
                .collect(Collectors.joining("\n\n")));
        Controls.visible(details, !details.getText().isEmpty());
        Consumer<String> say =
                !outcome.done() ? notice::bad : outcome.obstacles().isEmpty() ? notice::good : notice::warning;
        say.accept(outcome.summary()
                + (outcome.obstacles().isEmpty()
                        ? ""
                        : " " + Words.count(outcome.obstacles().size(), "problem") + ": see below."));
    }
}
