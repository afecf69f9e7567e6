package org.physiorun.runner.ui.operator;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.AnswerFormat;
import org.physiorun.protocols.model.steps.StartedBy;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.engine.RunInput;
import org.physiorun.runner.monitoring.BufferedDevice;
import org.physiorun.runner.monitoring.MonitorReading;
import org.physiorun.runner.ui.participant.StimulusView;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.NoticeBar;

/** The operator's side of a run: signals, progress, notes and controls. Each control has a key. */
final class OperatorConsole {
    private final RunPlan plan;
    private final Consumer<RunInput> send;
    private final LiveTraces traces = new LiveTraces();
    private final Label now = StimulusView.changing("now", "heading");
    private final Label next = Controls.styled(new Label(), "quiet");
    private final Label time = Controls.styled(new Label(), "quiet");
    private final ProgressBar progress = new ProgressBar(0);
    private final NoticeBar alarm = new NoticeBar();
    private final VBox actions = new VBox(6);
    private final MonitorTrends monitors = new MonitorTrends();
    private final TextField note = new TextField();
    private final Map<KeyCode, Button> keys = new EnumMap<>(KeyCode.class);
    private final List<Button> reasons = new ArrayList<>();
    private final Button pause;
    private final Button skip;
    private final VBox root;
    private @Nullable DisplayState state;

    OperatorConsole(
            String heading, RunPlan plan, List<BufferedDevice> devices, Consumer<RunInput> send, Runnable askToStop) {
        this.plan = plan;
        this.send = send;
        pause = control(
                "pause",
                "Pause",
                KeyCode.F5,
                () -> send.accept(state != null && state.paused() ? RunInput.Control.RESUME : RunInput.Control.PAUSE));
        skip = control("skip", "Skip", KeyCode.F7, () -> send.accept(RunInput.Control.SKIP));
        Button repeat = control("repeat", "Repeat", KeyCode.F6, () -> send.accept(RunInput.Control.REPEAT));
        Button stop = Controls.styled(control("stop", "Stop", KeyCode.ESCAPE, askToStop), "danger", "button-outlined");
        note.setId("note");
        note.setPromptText("A note (F2), then Enter");
        note.setFocusTraversable(false);
        note.setOnAction(event -> sendNote());
        progress.setMaxWidth(Double.MAX_VALUE);
        time.setMinWidth(Region.USE_PREF_SIZE);
        root = Controls.styled(
                new VBox(
                        8,
                        Controls.row(
                                Controls.growing(Controls.styled(new Label(heading), "quiet")),
                                Controls.growing(new Region()),
                                time),
                        now,
                        progress,
                        next,
                        actions,
                        alarm.node(),
                        monitors.node(),
                        Controls.growing(new VBox(Controls.growing(traces.node()))),
                        note,
                        pair(pause, repeat),
                        pair(skip, stop)),
                "console");
        traces.watch(devices);
    }

    private static HBox pair(Button left, Button right) {
        Stream.of(left, right).forEach(button -> Controls.growing(button).setPrefWidth(1000));
        return Controls.row(left, right);
    }

    private Button control(String id, String text, KeyCode key, Runnable action) {
        Button button = unfocused(id, text + "  (" + key.getName() + ")", action);
        keys.put(key, button);
        return button;
    }

    private static Button unfocused(String id, String text, Runnable action) {
        Button button = Controls.button(id, text, action);
        button.setFocusTraversable(false);
        button.setMinWidth(0);
        button.setMaxWidth(Double.MAX_VALUE);
        return button;
    }

    VBox node() {
        return root;
    }

    void show(DisplayState shown) {
        state = shown;
        now.setText(ResultSentences.capital(Timeline.describe(shown.scene())) + (shown.paused() ? ", paused" : ""));
        next.setText(
                shown.place() + 1 < plan.slots().size()
                        ? "Next: "
                                + Timeline.describe(
                                        plan.slots().get(shown.place() + 1).scene())
                        : "This is the last step.");
        pause.setText((shown.paused() ? "Go on" : "Pause") + "  (F5)");
        pause.setDisable(!shown.canPause());
        skip.setDisable(shown.scene().type() == Scene.Type.CONSENT);
        keys.keySet().removeAll(Set.of(KeyCode.F4, KeyCode.F8));
        reasons.clear();
        actions.getChildren().clear();
        offerReply(shown);
        shown.slot().guard().ifPresent(this::offerStops);
        Controls.visible(actions, !actions.getChildren().isEmpty());
    }

    private void offerReply(DisplayState shown) {
        Function<String, Button> reply = text -> Controls.styled(
                control("confirm", text, KeyCode.F4, () -> send.accept(new RunInput.Reply(shown.turn(), ""))),
                "accent");
        if (shown.scene().type() == Scene.Type.TROUBLE) {
            actions.getChildren()
                    .add(Controls.text(
                            shown.scene().text() + " The block is marked incomplete. Repeat it, skip it, or stop.",
                            "notice",
                            "bad"));
        } else if (shown.scene() instanceof Scene.Prompt prompt && prompt.answers() instanceof AnswerFormat.None) {
            actions.getChildren()
                    .add(reply.apply(prompt.type() == Scene.Type.START ? "Start " + prompt.value() : "Go on"));
            if (shown.needsKey()) {
                actions.getChildren().add(Controls.text("It starts only while the space bar is held down.", "quiet"));
            }
        } else if (shown.scene() instanceof Scene.Timed timed
                && !shown.paused()
                && (timed.isOpenEnded() || timed.activity() instanceof Activity.Hold)) {
            actions.getChildren().add(reply.apply("End the block"));
        }
    }

    private void offerStops(RunPlan.Guard guard) {
        actions.getChildren()
                .add(Controls.styled(
                        control(
                                "abort",
                                "Go to recovery now",
                                KeyCode.F8,
                                () -> send.accept(new RunInput.Abort("the operator's decision"))),
                        "danger"));
        for (String reason : guard.reasons()) {
            reasons.add(Controls.styled(
                    unfocused(
                            "reason" + (reasons.size() + 1),
                            (reasons.size() + 1) + " " + reason,
                            () -> send.accept(new RunInput.Abort(reason))),
                    "small"));
        }
        actions.getChildren()
                .addAll(
                        new FlowPane(4, 4, reasons.toArray(Node[]::new)),
                        Controls.text(
                                "Or with a reason: Ctrl and its number. physiorun drives no machine, and is no safety or medical device.",
                                "quiet",
                                "fine"));
    }

    /** Whether the run cannot go on, or should not, without the operator's eye. */
    boolean isNeeded() {
        return alarm.node().isVisible()
                || (state != null
                        && (state.paused()
                                || state.slot().guard().isPresent()
                                || (state.scene() instanceof Scene.Prompt prompt
                                        && prompt.who() == StartedBy.OPERATOR)));
    }

    void readings(List<MonitorReading> readings) {
        monitors.add(
                readings,
                state != null && state.scene().type() == Scene.Type.BLOCK && !state.paused()
                        ? Timeline.describe(state.scene())
                        : "");
    }

    void alarms(List<String> texts) {
        alarm.bad(String.join("\n", texts));
    }

    void frame(double clockNow, double share) {
        progress.setProgress(Math.rint(share * 500) / 500);
        time.setText(
                state != null && state.scene() instanceof Scene.Timed timed
                        ? Words.clock(state.seconds(clockNow))
                                + (timed.isOpenEnded() ? "" : " of " + Words.clock(Math.ceil(timed.seconds())))
                        : "waiting");
    }

    boolean isTyping() {
        return note.isFocused();
    }

    /** A key that was pressed. True if it is one of the operator's. */
    boolean press(KeyEvent key) {
        String digit = key.getCode().getName().replaceAll("\\D", "");
        int reason = key.isShortcutDown() && key.getCode().isDigitKey() ? Integer.parseInt(digit) - 1 : -1;
        Button button = reason >= 0 && reason < reasons.size() ? reasons.get(reason) : keys.get(key.getCode());
        if (key.getCode() == KeyCode.F2) {
            note.requestFocus();
        } else if (key.getCode() == KeyCode.ESCAPE && isTyping()) {
            root.requestFocus();
        } else if (button != null) {
            button.fire();
        }
        return button != null || key.getCode() == KeyCode.F2;
    }

    void sendNote() {
        if (!note.getText().isBlank()) {
            send.accept(new RunInput.Note(note.getText().strip()));
            note.setPromptText("Noted. Another note (F2), then Enter");
        }
        note.clear();
        root.requestFocus();
    }

    void leave() {
        traces.watch(List.of());
    }
}
