package org.physiorun.runner.ui;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.model.steps.Pace;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.support.TypeSwitch;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.engine.RunInput;
import org.physiorun.runner.monitoring.MonitorReading;

/** The participant's screen: dark, and with nothing on it but the scene. */
final class ParticipantView {
    private static final double LINES_HIGH = 34;

    private final Consumer<RunInput> send;
    private final Stimuli stimuli;
    private final double speed;
    private final Node paused = Parts.styled(
            Exhibit.column(Parts.text("Paused", "big"), Parts.text("Breathe as you like.", "hint")), "participant");
    private final Label holdKey = Parts.text("Keep the space bar down. Let go to stop.", "hint", "reminder");
    private final Label feedback = Parts.text("", "reminder");
    private final StackPane root = Parts.styled(new StackPane(), "participant");
    private Exhibit exhibit = () -> Exhibit.column();
    private @Nullable DisplayState state;

    ParticipantView(Consumer<RunInput> send, Stimuli stimuli, double speed) {
        this.send = send;
        this.stimuli = stimuli;
        this.speed = speed;
        root.setMinSize(0, 0);
        root.layoutBoundsProperty()
                .addListener((property, old, size) -> root.setStyle("-fx-font-size: "
                        + Math.max(12, Math.round(Math.min(size.getHeight(), size.getWidth() * 0.8) / LINES_HIGH))
                        + "px;"));
        StackPane.setAlignment(feedback, Pos.TOP_LEFT);
        StackPane.setAlignment(holdKey, Pos.BOTTOM_CENTER);
    }

    StackPane node() {
        return root;
    }

    void show(DisplayState next) {
        boolean sameTake = state != null && state.take() == next.take();
        state = next;
        if (!sameTake) {
            replace(exhibitOf(next));
        }
        exhibit.update(next);
        feedback.setVisible(next.scene().type() == Scene.Type.BLOCK);
        paused.setVisible(next.paused());
        holdKey.setVisible(next.scene() instanceof Scene.Timed && next.needsKey());
    }

    void feedback(MonitorReading reading) {
        feedback.setText(reading.label() + ": " + reading.text());
    }

    void say(String text) {
        state = null;
        Node words = Exhibit.column(Parts.text(text, "said"));
        replace(() -> words);
    }

    private void replace(Exhibit next) {
        exhibit.leave();
        exhibit = next;
        paused.setVisible(false);
        holdKey.setVisible(false);
        feedback.setVisible(false);
        root.getChildren().setAll(next.node(), feedback, paused, holdKey);
    }

    private Exhibit exhibitOf(DisplayState next) {
        if (next.scene() instanceof Scene.Prompt prompt) {
            return new PromptExhibit(prompt, next.needsKey(), this::reply);
        }
        Scene.Timed scene = (Scene.Timed) next.scene();
        return new TypeSwitch<Activity, Exhibit>(Activity.class, scene.activity())
                .when(
                        Pace.class,
                        pace -> new PacerExhibit(scene.pacer().orElseThrow(), scene.text(), stimuli::isAudible))
                .when(Arithmetic.class, arithmetic -> new SumsExhibit(arithmetic, scene.text(), this::reply))
                .when(
                        Activity.Video.class,
                        video -> new FilmExhibit(
                                requireNonNull(stimuli.films().get(video.file())),
                                speed,
                                text -> send.accept(new RunInput.Fault(text))))
                .when(Activity.Calm.class, calm -> new CalmExhibit())
                .when(Activity.Hold.class, hold -> new TextExhibit(scene, () -> reply("")))
                .when(Activity.Still.class, still -> new TextExhibit(scene, () -> reply("")))
                .result();
    }

    private void reply(String text) {
        if (state != null) {
            send.accept(new RunInput.Reply(state.turn(), text));
        }
    }

    void frame(double now) {
        if (state != null) {
            exhibit.frame(state.seconds(now));
        }
    }

    boolean key(KeyEvent key) {
        return state != null && !state.paused() && exhibit.key(key);
    }
}
