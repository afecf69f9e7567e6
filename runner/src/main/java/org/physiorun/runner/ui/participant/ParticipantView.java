package org.physiorun.runner.ui.participant;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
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
import org.physiorun.runner.ui.widgets.Controls;

/** The participant's screen: dark, and with nothing on it but the scene. */
public final class ParticipantView {
    private static final double LINES_HIGH = 34;

    private final Consumer<RunInput> send;
    private final PreparedStimuli stimuli;
    private final double speed;
    private final DoubleSupplier airwayMmHg;
    private final Node paused = Controls.styled(
            StimulusView.column(Controls.text("Paused", "big"), Controls.text("Breathe as you like.", "hint")),
            "participant");
    private final Label holdKey = Controls.text("Keep the space bar down. Let go to stop.", "hint", "reminder");
    private final Label feedback = Controls.text("", "reminder");
    private final StackPane root = Controls.styled(new StackPane(), "participant");
    private StimulusView view = () -> StimulusView.column();
    private @Nullable DisplayState state;

    public ParticipantView(Consumer<RunInput> send, PreparedStimuli stimuli, double speed, DoubleSupplier airwayMmHg) {
        this.airwayMmHg = airwayMmHg;
        this.send = send;
        this.stimuli = stimuli;
        this.speed = speed;
        root.setMinSize(0, 0);
        root.layoutBoundsProperty()
                .addListener((property, old, size) -> root.setStyle("-fx-font-size: "
                        + Math.max(12, Math.round(Math.min(size.getHeight(), size.getWidth() * 0.8) / LINES_HIGH))
                        + "px;"));
        translate(paused);
        translate(holdKey);
        StackPane.setAlignment(feedback, Pos.TOP_LEFT);
        StackPane.setAlignment(holdKey, Pos.BOTTOM_CENTER);
    }

    public StackPane node() {
        return root;
    }

    public void show(DisplayState next) {
        boolean sameTake = state != null && state.take() == next.take();
        state = next;
        if (!sameTake) {
            replace(viewOf(next));
        }
        view.update(next);
        feedback.setVisible(next.scene().type() == Scene.Type.BLOCK);
        paused.setVisible(next.paused());
        holdKey.setVisible(next.scene() instanceof Scene.Timed && next.needsKey());
    }

    public void feedback(MonitorReading reading) {
        feedback.setText(stimuli.language().of(reading.label()) + ": "
                + stimuli.language().of(reading.text()));
    }

    public void say(String text) {
        state = null;
        Node words = StimulusView.column(Controls.text(text, "said"));
        replace(() -> words);
    }

    private void replace(StimulusView next) {
        view.leave();
        view = next;
        paused.setVisible(false);
        holdKey.setVisible(false);
        feedback.setVisible(false);
        translate(next.node());
        root.getChildren().setAll(next.node(), feedback, paused, holdKey);
    }

    /** A view is made in English. One whose words change is given the language too. */
    private void translate(Node node) {
        if (node instanceof Labeled labeled) {
            labeled.setText(stimuli.language().of(labeled.getText()));
        } else if (node instanceof ScrollPane scroll) {
            translate(scroll.getContent());
        } else if (node instanceof Pane pane) {
            pane.getChildren().forEach(this::translate);
        }
    }

    private StimulusView viewOf(DisplayState next) {
        if (next.scene() instanceof Scene.Prompt prompt) {
            return new PromptView(prompt, next.needsKey(), this::reply);
        }
        Scene.Timed scene = (Scene.Timed) next.scene();
        return new TypeSwitch<Activity, StimulusView>(Activity.class, scene.activity())
                .when(
                        Pace.class,
                        pace -> new BreathingBarView(
                                scene.pacer().orElseThrow(), scene.text(), stimuli::isAudible, stimuli.language()))
                .when(
                        Arithmetic.class,
                        arithmetic -> new ArithmeticView(arithmetic, scene.text(), this::reply, stimuli.language()))
                .when(
                        Activity.Video.class,
                        video -> new VideoView(
                                requireNonNull(stimuli.videos().get(video.file())),
                                speed,
                                secondsAgo -> send.accept(new RunInput.FirstPicture(video.file(), secondsAgo)),
                                text -> send.accept(new RunInput.Fault(text))))
                .when(Activity.Calm.class, calm -> new CalmSceneView())
                .when(Activity.Hold.class, hold -> new TextView(scene, () -> reply("")))
                .when(Activity.Valsalva.class, valsalva -> new ManoeuvreView(valsalva, airwayMmHg, stimuli.language()))
                .when(Activity.StandUp.class, standing -> new ManoeuvreView(standing, airwayMmHg, stimuli.language()))
                .when(Activity.Still.class, still -> new TextView(scene, () -> reply("")))
                .result();
    }

    private void reply(String text) {
        if (state != null) {
            send.accept(new RunInput.Reply(state.turn(), text));
        }
    }

    public void frame(double now) {
        if (state != null) {
            view.frame(state.seconds(now));
        }
    }

    public boolean key(KeyEvent key) {
        return state != null && !state.paused() && view.key(key);
    }
}
