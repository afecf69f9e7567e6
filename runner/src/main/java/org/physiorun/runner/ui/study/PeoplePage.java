package org.physiorun.runner.ui.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.data.Progress;
import org.physiorun.analysis.group.Roster;
import org.physiorun.analysis.study.people.Enrolment;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.recording.KeptJournals;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.ui.operator.SetupPage;
import org.physiorun.runner.ui.review.ReviewPage;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.NoticeBar;
import org.physiorun.runner.ui.widgets.Page;

/** The roster: each person against each session, and all that can be done about one of them. */
final class PeoplePage implements Page {
    private final MainWindow window;
    private final Study study;
    private final NoticeBar notice = new NoticeBar();
    private final TableView<Roster.Row> people = Controls.table("Nobody has been recorded yet.");
    private final ListView<Roster.Entry> runs = Controls.growing(new ListView<>());
    private final Label name = Controls.text("", "heading");
    private final StackPane root = new StackPane();
    private final PeopleQuestions questions;
    private final Button next =
            Controls.button("visit", "Record the next visit", () -> person().ifPresent(this::record), "accent");
    private final Button exclude;
    private final VBox side;
    private List<String> columns = List.of();

    PeoplePage(MainWindow window, Study study) {
        this.window = window;
        this.study = study;
        this.questions = new PeopleQuestions(study, root, this::change);
        this.exclude = ofRun("exclude", "Exclude…", questions::exclude);
        people.setId("roster");
        people.setAccessibleText("People and their sessions");
        people.setFocusTraversable(true);
        people.getSelectionModel().selectedItemProperty().addListener((property, old, person) -> select());
        runs.setId("runs");
        runs.setAccessibleText("Their runs");
        runs.setPlaceholder(Controls.text("No run yet.", "quiet"));
        runs.setCellFactory(list -> new RunCell());
        runs.getSelectionModel()
                .selectedItemProperty()
                .addListener((property, old, entry) ->
                        exclude.setText(entry != null && entry.excluded() ? "Include…" : "Exclude…"));
        side = Controls.styled(
                new VBox(
                        10,
                        Controls.row(name, Controls.growing(new Region()), next),
                        Controls.row(
                                ofPerson("details", "Details…", person -> questions.edit(person, columns)),
                                ofPerson("rename", "Rename…", questions::rename),
                                ofPerson("withdraw", "Withdraw…", questions::withdraw)),
                        runs,
                        Controls.row(
                                ofRun(
                                        "review",
                                        "Review",
                                        entry -> window.show(new ReviewPage(
                                                window,
                                                study,
                                                Optional.of(entry.run()),
                                                () -> window.show(new PeoplePage(window, study))))),
                                ofRun("choose", "Let it count…", questions::choose),
                                exclude,
                                ofRun("move", "Move…", questions::move))),
                "card-box");
        side.setMinWidth(450);
        side.setPrefWidth(450);
        side.setDisable(true);
        VBox table = Controls.growing(Controls.styled(new VBox(people), "card-box"));
        table.setPrefWidth(1);
        root.getChildren()
                .add(Controls.styled(
                        new VBox(
                                12,
                                Controls.text("People: " + study.protocol().title(), "title"),
                                notice.slot(),
                                Controls.growing(new HBox(16, table, side)),
                                Controls.row(
                                        Controls.button(
                                                "back",
                                                "Back to the study",
                                                () -> window.show(new StudyPage(window, study, Optional.empty()))),
                                        Controls.growing(new Region()),
                                        Controls.button("journals", "Free disk space…", this::checkJournals))),
                        "page"));
    }

    private static final class RunCell extends ListCell<Roster.Entry> {
        RunCell() {
            setPrefWidth(1);
            setWrapText(true);
            setStyle("-fx-cell-size: -1; -fx-padding: 6 8;");
        }

        @Override
        protected void updateItem(Roster.@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            setText(
                    entry == null || empty
                            ? ""
                            : (entry.counts() ? "✓ " : "✕ ") + entry.run().name() + " · " + entry.how() + " · "
                                    + entry.blocks() + " blocks\n" + Words.capital(entry.quality()) + ". It "
                                    + entry.verdict() + ".");
        }
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        load(Optional.empty(), true);
    }

    private Optional<Roster.Row> person() {
        return Optional.ofNullable(people.getSelectionModel().getSelectedItem());
    }

    private Button ofPerson(String id, String text, Consumer<Roster.Row> action) {
        return Controls.button(id, text, () -> person().ifPresent(action));
    }

    private Button ofRun(String id, String text, Consumer<Roster.Entry> action) {
        Button button = Controls.button(
                id, text, () -> action.accept(runs.getSelectionModel().getSelectedItem()));
        button.disableProperty()
                .bind(runs.getSelectionModel().selectedItemProperty().isNull());
        return button;
    }

    private void load(Optional<ParticipantId> selected, boolean withWarnings) {
        people.setPlaceholder(Controls.text("Reading the runs…", "quiet"));
        MainWindow.work(
                () -> Roster.of(study, Progress.NONE),
                roster -> {
                    if (withWarnings) {
                        notice.warning(String.join("\n", roster.warnings()));
                    }
                    columns = roster.columns();
                    people.setPlaceholder(Controls.text("Nobody has been recorded yet.", "quiet"));
                    people.getColumns().clear();
                    Controls.column(
                            people,
                            "Participant",
                            100,
                            person -> person.subject().id());
                    columns.stream()
                            .limit(3)
                            .forEach(column -> Controls.column(
                                    people,
                                    column,
                                    Math.max(
                                            50,
                                            8.0
                                                            * roster.people().stream()
                                                                    .mapToInt(person -> person.details()
                                                                            .getOrDefault(column, column)
                                                                            .length())
                                                                    .max()
                                                                    .orElse(0)
                                                    + 16),
                                    person -> person.details().getOrDefault(column, "")));
                    Stream.concat(
                                    study.protocol().people().sessionsOrOne().stream(),
                                    roster.people().stream()
                                            .flatMap(person -> person.runs().stream())
                                            .map(entry -> entry.run().session()))
                            .distinct()
                            .forEach(session -> Controls.column(
                                    people,
                                    !session.isEmpty()
                                            ? session
                                            : study.protocol()
                                                            .people()
                                                            .sessions()
                                                            .isEmpty()
                                                    ? "Runs"
                                                    : "No session",
                                    130,
                                    person -> summary(person.runsIn(session))));
                    people.getItems().setAll(roster.people());
                    people.getSelectionModel()
                            .select(IntStream.range(0, roster.people().size())
                                    .filter(i -> selected.filter(
                                                    roster.people().get(i).subject()::isSame)
                                            .isPresent())
                                    .findFirst()
                                    .orElse(0));
                    select();
                    people.requestFocus();
                },
                notice::bad);
    }

    private static String summary(List<Roster.Entry> entries) {
        return entries.isEmpty()
                ? "–"
                : entries.stream()
                        .filter(Roster.Entry::counts)
                        .findFirst()
                        .map(entry -> entries.size() == 1
                                ? "✓ " + entry.blocks() + " blocks"
                                : "✓ run " + entry.run().number() + " of " + entries.size())
                        .orElse("✕ none counts");
    }

    private void select() {
        side.setDisable(person().isEmpty());
        name.setText(person().map(person -> person.subject().id()).orElse(""));
        runs.getItems().setAll(person().map(Roster.Row::runs).orElse(List.of()));
        runs.getSelectionModel()
                .select(runs.getItems().stream()
                        .filter(Roster.Entry::counts)
                        .reduce((earlier, later) -> later)
                        .map(runs.getItems()::indexOf)
                        .orElse(0));
        person().ifPresent(person -> {
            String due = new Enrolment(study)
                    .dueSession(
                            person.runs().stream().map(Roster.Entry::run).toList(),
                            person.subject(),
                            RunInfo.Origin.RECORDED);
            next.setText("Record" + (due.isEmpty() ? "" : " " + Words.quote(due))
                    + (person.runsIn(due).isEmpty() ? "" : " again"));
        });
    }

    private void record(Roster.Row person) {
        MainWindow.work(
                () -> Study.open(study.root()),
                fresh -> window.show(new SetupPage(
                        window,
                        fresh,
                        RunRequest.usual().of(person.subject().id(), "", Map.of()),
                        run -> window.show(new StudyPage(window, fresh, run)))),
                notice::bad);
    }

    private void checkJournals() {
        notice.good("Checking each run against its journal…");
        MainWindow.work(
                () -> KeptJournals.spare(study),
                spare -> {
                    notice.good(spare.journals().isEmpty() ? spare.words() : "");
                    if (!spare.journals().isEmpty()) {
                        questions.removeJournals(spare);
                    }
                },
                notice::bad);
    }

    /** The work gives what to tell the user. */
    private void change(Supplier<PeopleQuestions.News> work) {
        Optional<ParticipantId> selected = person().map(Roster.Row::subject);
        MainWindow.work(
                work,
                news -> {
                    if (news.warnings().isEmpty()) {
                        notice.good(news.done());
                    } else {
                        notice.warning(news.done() + " " + String.join("\n", news.warnings()));
                    }
                    load(selected, false);
                },
                notice::bad);
    }
}
