package org.physiorun.runner.ui.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.StackPane;
import org.physiorun.analysis.group.Roster;
import org.physiorun.analysis.study.people.ParticipantDetails;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.people.RunMoves;
import org.physiorun.analysis.study.people.Withdrawal;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.recording.KeptJournals;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.DetailFields;
import org.physiorun.runner.ui.widgets.Question;

/**
 * What the roster asks before each change.
 *
 * @param change does the work off the window's thread, and shows what it says
 */
record PeopleQuestions(Study study, StackPane page, Consumer<Supplier<News>> change) {
    /** What was done, and what the user should know of it. */
    record News(String done, List<String> warnings) {
        News(String done) {
            this(done, List.of());
        }
    }

    private static TextField field(String id, String text) {
        TextField field = new TextField(text);
        field.setId(id);
        return field;
    }

    /** Asks with a field for the reason under the rest. The work is given that reason. */
    private void ask(String heading, List<Node> content, String yes, Function<String, News> work) {
        TextField reason = field("reason", "");
        Question.ask(
                page,
                heading,
                Stream.concat(content.stream(), Stream.of(Controls.field("The reason, for the report", reason)))
                        .toList(),
                yes,
                () -> change.accept(() -> work.apply(reason.getText())));
    }

    void edit(Roster.Row person, List<String> columns) {
        DetailFields fields = new DetailFields(
                Stream.concat(
                                columns.stream(),
                                Stream.of("age", "sex", "group")
                                        .filter(usual -> study.protocol()
                                                        .people()
                                                        .asked()
                                                        .isEmpty()
                                                && columns.stream().noneMatch(usual::equalsIgnoreCase)))
                        .map(study::participantColumn)
                        .toList(),
                () -> {});
        fields.show(person.details());
        ask("Details of " + person.subject().id(), List.of(fields.node()), "Save", reason -> {
            // A cell that was left alone may have been changed by somebody else since.
            Map<String, String> changed = new LinkedHashMap<>(fields.typed());
            changed.entrySet()
                    .removeIf(cell -> cell.getValue().equals(person.details().getOrDefault(cell.getKey(), "")));
            ParticipantDetails.set(study, person.person(), changed, reason);
            return new News("Saved the details of " + person.subject().id() + ".");
        });
    }

    void rename(Roster.Row person) {
        TextField id = field("new-id", person.subject().id());
        ask("Rename " + person.subject().id(), List.of(Controls.field("The right ID", id)), "Rename", reason -> {
            RunMoves.Outcome outcome = new RunMoves(study, KeptJournals::copy)
                    .rename(person.person(), new ParticipantId(id.getText()), reason);
            return new News(
                    "Renamed " + person.subject().id() + " to " + id.getText().strip() + ".", outcome.warnings());
        });
    }

    void move(Roster.Entry entry) {
        TextField id = field("new-id", entry.run().subject().id());
        ComboBox<String> session = new ComboBox<>();
        session.setId("new-session");
        session.getItems().addAll(study.protocol().people().sessionsOrOne());
        session.getSelectionModel()
                .select(Math.max(0, session.getItems().indexOf(entry.run().session())));
        List<Node> fields = List.of(Controls.field("Whose run it is", id), Controls.field("Its session", session));
        ask(
                "Move " + entry.run().described(),
                fields.subList(0, Math.min(2, session.getItems().size())),
                "Move",
                reason -> {
                    RunMoves.Outcome outcome = new RunMoves(study, KeptJournals::copy)
                            .move(
                                    List.of(entry.run()),
                                    Optional.of(new ParticipantId(id.getText())),
                                    Optional.of(session.getValue()),
                                    reason);
                    return new News("It is now " + outcome.runs().get(0).described() + ".", outcome.warnings());
                });
    }

    void choose(Roster.Entry entry) {
        ask(
                "Let " + entry.run().described() + " count",
                List.of(Controls.text("It then counts in place of their other runs of that visit, which are kept.")),
                "Let it count",
                reason -> {
                    new RunChoices(study).choose(entry.run(), reason);
                    return new News(Words.capital(entry.run().described()) + " is chosen.");
                });
    }

    void exclude(Roster.Entry entry) {
        String verb = entry.excluded() ? "Include" : "Exclude";
        BiConsumer<Run, String> decision =
                entry.excluded() ? new RunChoices(study)::include : new RunChoices(study)::exclude;
        ask(
                verb + " " + entry.run().described(),
                List.of(Controls.text("The recording is kept either way.")),
                verb,
                reason -> {
                    decision.accept(entry.run(), reason);
                    return new News(verb + "d " + entry.run().described() + ".");
                });
    }

    void withdraw(Roster.Row person) {
        TextField id = field("typed-id", "");
        Question.ask(
                page,
                "Withdraw " + person.subject().id(),
                List.of(
                        Controls.text(Withdrawal.question(study, person.person())),
                        Controls.text(Withdrawal.OUT_OF_REACH, "quiet"),
                        Controls.field("To go on, type their ID", id)),
                "Delete their data",
                () -> change.accept(() -> {
                    if (id.getText().isBlank() || !new ParticipantId(id.getText()).isSame(person.subject())) {
                        throw new BadInput("That was not their ID. Nothing was deleted.");
                    }
                    List<String> leftOver = Withdrawal.of(study, person.person());
                    return new News(
                            "The person is withdrawn." + (leftOver.isEmpty() ? " " + Withdrawal.OUT_OF_REACH : ""),
                            leftOver);
                }));
    }

    void removeJournals(KeptJournals.Spare spare) {
        Question.ask(
                page,
                "Remove the journals?",
                List.of(Controls.text(
                        "A journal is the copy that is written during a run, for use after a crash. " + spare.words())),
                "Remove them",
                () -> change.accept(() -> {
                    KeptJournals.remove(study, spare);
                    return new News("Removed " + Words.count(spare.journals().size(), "journal") + ".");
                }));
    }
}
