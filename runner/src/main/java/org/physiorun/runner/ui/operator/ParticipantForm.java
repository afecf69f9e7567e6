package org.physiorun.runner.ui.operator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.physiorun.analysis.study.people.BenchAllocation;
import org.physiorun.analysis.study.people.Enrolment;
import org.physiorun.analysis.study.people.InterruptedRun;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.setup.ReadinessCheck;
import org.physiorun.runner.setup.ReadinessChecks;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.DetailFields;

/** Who is about to be recorded: their ID, the session that is due, and what the protocol asks at enrolment. */
final class ParticipantForm {
    private final Study study;
    private final RunRequest request;
    private final Runnable changed;
    private final TextField subject = new TextField();
    private final ComboBox<String> session = new ComboBox<>();
    private final CheckBox again = new CheckBox();
    private final CheckBox resume = new CheckBox();
    private final DetailFields details;
    private Optional<People> known = Optional.empty();
    private boolean filledFromTable;
    private RunInfo.Origin connected = RunInfo.Origin.RECORDED;

    ParticipantForm(Study study, RunRequest request, Runnable changed, Runnable entered) {
        this.study = study;
        this.request = request;
        this.changed = changed;
        this.details = new DetailFields(study.protocol().people().asked(), changed);
        subject.setId("subject");
        subject.setText(request.subject());
        subject.setPromptText("A code such as P01, not a name");
        subject.setAccessibleText("Participant ID");
        subject.textProperty().addListener((property, old, text) -> follow());
        subject.setOnAction(event -> entered.run());
        session.setId("session");
        session.setAccessibleText("Session");
        session.getItems().addAll(study.protocol().people().sessionsOrOne());
        session.getSelectionModel().selectFirst();
        session.setOnAction(event -> {
            untick();
            changed.run();
        });
        again.setId("again");
        again.setOnAction(event -> {
            resume.setSelected(false);
            changed.run();
        });
        resume.setId("resume");
        resume.setMnemonicParsing(false);
        resume.setWrapText(true);
        resume.managedProperty().bind(resume.visibleProperty());
        resume.setOnAction(event -> {
            again.setSelected(false);
            changed.run();
        });
    }

    Node node() {
        return new VBox(
                8,
                session.getItems().size() == 1
                        ? subject
                        : Controls.row(Controls.growing(subject), new Label("Session"), session),
                details.node(),
                resume,
                again);
    }

    void focus() {
        subject.requestFocus();
    }

    private List<Run> runs() {
        return known.map(People::runs).orElse(List.of());
    }

    void know(People read) {
        known = Optional.of(read);
        if (subject.getText().isEmpty()) {
            BenchAllocation.of(study).nextId(read).ifPresent(subject::setText);
        }
        follow();
    }

    /** Offers the visit that is due. What was shown for one person is never left standing for the next. */
    private void follow() {
        try {
            ParticipantId id = new ParticipantId(subject.getText());

            session.setValue(dueSession(id));
            Optional<Map<String, String>> stored =
                    known.flatMap(people -> people.find(id)).map(Person::details);
            if (stored.isPresent() || filledFromTable) {
                details.show(stored.orElse(Map.of()));
            }
            filledFromTable = stored.isPresent();
        } catch (BadInput noIdYet) {
            // The checks say so.
        }
        untick();
        changed.run();
    }

    private String dueSession(ParticipantId id) {
        return request.of(id.id(), isAsAsked() ? request.session() : "", Map.of())
                .sessionIn(study, runs(), id, connected);
    }

    /** Which visit is due depends on whether the signals are real. A session that was chosen by hand stays. */
    private void followDevices(RunInfo.Origin origin) {
        Optional<ParticipantId> offered =
                ParticipantId.of(subject.getText()).filter(id -> dueSession(id).equals(session.getValue()));
        connected = origin;
        offered.map(this::dueSession).ifPresent(session::setValue);
    }

    /** Whether the ID is still the one that the run was asked for with. */
    boolean isAsAsked() {
        return subject.getText().equals(request.subject());
    }

    /** Somebody else may have been given the ID by mistake, so going on is never ticked unasked. */
    private void untick() {
        again.setSelected(false);
        resume.setSelected(request.resume() && isAsAsked());
    }

    private Optional<InterruptedRun> interrupted() {
        return known.flatMap(people -> ParticipantId.of(subject.getText())
                        .flatMap(id -> InterruptedRun.of(people, id, session.getValue())))
                .filter(run -> study.hasStepsOf(run.run()) && run.next().isPresent());
    }

    RunRequest filled(RunRequest run) {
        Map<String, String> cells = new LinkedHashMap<>(request.details());
        details.typed().forEach((column, value) -> {
            if (!value.isEmpty()) {
                cells.putIfAbsent(column, value);
            }
        });
        return run.of(subject.getText(), session.getValue(), cells)
                .resuming(resume.isSelected() && interrupted().isPresent());
    }

    /** The origin is that of the devices, once they are connected. */
    List<ReadinessCheck> checks(Optional<RunInfo.Origin> origin) {
        origin.filter(now -> now != connected).ifPresent(this::followDevices);
        Optional<InterruptedRun> interrupted = interrupted();
        resume.setVisible(interrupted.isPresent());
        interrupted
                .flatMap(InterruptedRun::next)
                .ifPresent(next -> resume.setText("Go on with their interrupted run, from " + next));
        again.setText(
                interrupted.isPresent() ? "Start a new run of the same person" : "Yes, this is the same person again");
        again.setVisible(false);
        if (subject.getText().isBlank()) {
            return List.of(ReadinessCheck.stop("Type the participant's ID."));
        }
        List<ReadinessCheck> checks = new ArrayList<>();
        try {
            ParticipantId id = new ParticipantId(subject.getText());
            known.ifPresent(people -> people.requireNotWithdrawn(id));
            Optional<ReadinessCheck> repeated = ReadinessChecks.subject(runs(), id, session.getValue());
            again.setVisible(repeated.isPresent() && request.attended());
            if (interrupted.isPresent() && resume.isSelected()) {
                interrupted
                        .get()
                        .requireResumable(
                                origin.orElse(interrupted.get().run().info().origin()));
                checks.add(ReadinessCheck.good("This goes on with "
                        + interrupted.get().run().described() + ", in its own order. The parts count as one run."));
            } else if (again.isVisible() && !again.isSelected()) {
                checks.add(ReadinessCheck.stop(
                        interrupted.isPresent()
                                ? Words.capital(interrupted.get().run().described())
                                        + " was interrupted. Tick whether to go on with it or to start anew, or change the ID."
                                : repeated.orElseThrow().text() + " Change the ID, or tick the box under it."));
            } else {
                repeated.ifPresent(checks::add);
            }
            ReadinessChecks.earlierSession(study, runs(), id, session.getValue(), connected)
                    .ifPresent(checks::add);
            known.flatMap(people -> ReadinessChecks.formerId(people, id)).ifPresent(checks::add);
            ReadinessChecks.allocation(study, id).ifPresent(checks::add);
            Map<String, String> cells =
                    new Enrolment(study).checked(filled(request).details());
            List<String> empty = details.typed().keySet().stream()
                    .filter(column -> !cells.containsKey(column))
                    .toList();
            if (!empty.isEmpty() && !request.rehearsal()) {
                checks.add(ReadinessCheck.warning("Not given yet: " + Words.list(empty) + "."));
            }
        } catch (BadInput e) {
            checks.add(ReadinessCheck.stop(e.getMessage()));
        }
        return checks;
    }
}
