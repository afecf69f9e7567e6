package org.physiorun.runner.ui.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.geometry.Pos;
import javafx.geometry.Rectangle2D;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.plan.Scene;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.engine.RunDisplay;
import org.physiorun.runner.engine.RunExecution;
import org.physiorun.runner.engine.RunInput;
import org.physiorun.runner.monitoring.MonitorReading;
import org.physiorun.runner.setup.InterruptHandler;
import org.physiorun.runner.setup.OpenDevices;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.ui.participant.FrameTimes;
import org.physiorun.runner.ui.participant.ParticipantView;
import org.physiorun.runner.ui.participant.PreparedStimuli;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.Page;

/**
 * A run in progress: the engine's display. The participant gets a second display if there is one; otherwise the console
 * stands beside their view. The engine has its own thread, so nothing that happens to the window stops the recording.
 */
final class RunPage implements Page, RunDisplay {
    private static final double CONSOLE_WIDTH = 360;
    /** A frame is drawn for the middle of the time that it will be on the screen. */
    private static final double SEEN_AFTER_SECONDS = 0.011;

    private final MainWindow mainWindow;
    private final RunExecution execution;
    private final OpenDevices devices;
    private final PreparedStimuli stimuli;
    private final Consumer<Optional<Run>> after;
    private final Clock clock;
    private final ParticipantView view;
    private final OperatorConsole console;
    private final KeyPressRouter keys;
    private final StopConfirmation question = new StopConfirmation();
    private final FrameTimes frames = new FrameTimes();
    private final BorderPane layout = new BorderPane();
    private final StackPane root;
    private final List<javafx.stage.Stage> windows = new ArrayList<>();
    private final InvalidationListener focusWatch = property -> Platform.runLater(this::checkFocus);
    private final AnimationTimer timer;
    private volatile double share;
    private boolean barMoving;
    private boolean consoleHidden;
    private boolean closing;
    private boolean saving;
    private boolean over;

    RunPage(
            MainWindow mainWindow,
            RunExecution execution,
            OpenDevices devices,
            PreparedStimuli stimuli,
            boolean rehearsal,
            Consumer<Optional<Run>> after) {
        this.mainWindow = mainWindow;
        this.execution = execution;
        this.devices = devices;
        this.stimuli = stimuli;
        this.after = after;
        clock = devices.equipment().clock();

        view = new ParticipantView(
                execution::send,
                stimuli,
                clock.speed(),
                () -> devices.devices().stream()
                        .flatMapToDouble(device -> device.latest(Channel.AIRWAY).stream())
                        .findFirst()
                        .orElse(Double.NaN));
        RunInfo.Origin origin = devices.equipment().origin();
        String heading = execution.subject().id() + (origin == RunInfo.Origin.RECORDED ? "" : " · " + origin.name());
        console = new OperatorConsole(
                heading,
                execution.plan(),
                devices.devices(),
                execution::send,
                () -> question.ask("Stop this run?", () -> stop("by the operator")));
        keys = new KeyPressRouter(console, view, question, execution::send, this::toggleConsole);
        Label banner = SetupPage.rehearsalBanner(rehearsal);
        banner.setMaxWidth(Double.MAX_VALUE);
        banner.setAlignment(Pos.CENTER);
        banner.setStyle("-fx-background-radius: 0");
        layout.setTop(banner);
        root = new StackPane(layout, question.node());
        timer = new AnimationTimer() {
            @Override
            public void handle(long pulse) {
                double now = clock.now();
                view.frame(now + (clock.speed() == 1 ? SEEN_AFTER_SECONDS : 0));
                console.frame(now, share);
                frames.frame(barMoving && clock.speed() == 1 ? now : Double.NaN);
            }
        };
    }

    @Override
    public Parent node() {
        return root;
    }

    @Override
    public void enter() {
        windows.add(mainWindow.window());
        Optional<Screen> second = otherScreen();
        if (second.isPresent()) {
            layout.setCenter(console.node());
            windows.add(participantWindow(second.get()));
        } else {
            console.node().setPrefWidth(CONSOLE_WIDTH);
            console.node()
                    .getChildren()
                    .add(Controls.text("F9 hides this panel from the participant.", "quiet", "fine"));
            layout.setCenter(view.node());
            layout.setRight(console.node());
            fillScreen(mainWindow.window());
        }
        for (javafx.stage.Stage window : windows) {
            window.getScene().addEventFilter(KeyEvent.ANY, keys);
            window.focusedProperty().addListener(focusWatch);
        }
        root.requestFocus();
        timer.start();
        List<String> notes = stimuli.soundMissing()
                ? List.of("There was no sound: the participant had the bar and the text alone.")
                : List.of();
        // The first frames of a new layout are slow, so the run starts after them.
        Platform.runLater(() -> MainWindow.work(() -> record(notes), run -> finish(Optional.of(run)), this::fail));
    }

    private Run record(List<String> notes) {
        // What was made while getting ready would otherwise be moved by a collection in mid-block, which costs frames.
        System.gc();
        devices.handOver();
        return InterruptHandler.guarding(execution, () -> {
            Run run = execution.record(this, notes);
            mainWindow.outside().saved().accept(run);
            return run;
        });
    }

    private Optional<Screen> otherScreen() {
        javafx.stage.Stage own = mainWindow.window();
        List<Screen> under =
                Screen.getScreensForRectangle(own.getX() + own.getWidth() / 2, own.getY() + own.getHeight() / 2, 1, 1);
        return Screen.getScreens().stream()
                .filter(screen -> !under.isEmpty() && !under.contains(screen))
                .findFirst();
    }

    private javafx.stage.Stage participantWindow(Screen screen) {
        Rectangle2D bounds = screen.getBounds();
        javafx.stage.Stage window = new javafx.stage.Stage();
        window.setTitle("physiorun: participant");
        window.setScene(MainWindow.scene(view.node(), bounds.getWidth(), bounds.getHeight()));
        window.setX(bounds.getMinX());
        window.setY(bounds.getMinY());
        window.setOnCloseRequest(request -> {
            request.consume();
            question.ask(
                    "The participant's window was to be closed. Stop this run?", () -> stop("the window was closed"));
        });
        window.show();
        fillScreen(window);
        return window;
    }

    private static void fillScreen(javafx.stage.Stage window) {
        window.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
        window.setFullScreenExitHint("");
        window.setFullScreen(true);
    }

    private void toggleConsole() {
        consoleHidden = !consoleHidden && windows.size() == 1;
        layConsole();
    }

    private void layConsole() {
        Controls.visible(console.node(), !consoleHidden || console.isNeeded());
    }

    private void checkFocus() {
        if (windows.stream().noneMatch(javafx.stage.Stage::isFocused)) {
            keys.lost();
        }
    }

    private void stop(String reason) {
        console.sendNote();
        execution.send(new RunInput.Stop(reason));
    }

    @Override
    public void close(MainWindow same) {
        if (over) {
            mainWindow.close();
        } else if (saving) {
            closing = true;
        } else {
            question.ask("Stop this run, and close the window?", () -> {
                closing = true;
                stop("the window was closed");
            });
        }
    }

    private void finish(Optional<Run> run) {
        after.accept(run);
        if (closing) {
            mainWindow.close();
        }
    }

    /** The message says where the data is, so it must not vanish unread. */
    private void fail(String failure) {
        over = true;
        if (closing || !execution.isAttended()) {
            mainWindow.close(Optional.of(failure));
            return;
        }
        leave();
        Button back = Controls.button("back", "Back to the study", () -> finish(Optional.empty()));
        root.getChildren()
                .setAll(Controls.styled(
                        new VBox(
                                12,
                                Controls.text("The run could not be saved as usual", "title"),
                                Controls.text(failure, "notice", "bad"),
                                back),
                        "page"));
        back.requestFocus();
    }

    @Override
    public void leave() {
        timer.stop();
        view.say("");
        console.leave();
        for (javafx.stage.Stage window : windows) {
            window.getScene().removeEventFilter(KeyEvent.ANY, keys);
            window.focusedProperty().removeListener(focusWatch);
        }
        windows.stream().skip(1).forEach(javafx.stage.Stage::hide);
        windows.clear();
        mainWindow.window().setFullScreen(false);
        stimuli.close();
        devices.close();
    }

    @Override
    public void show(DisplayState state) {
        Platform.runLater(() -> {
            barMoving = !state.paused()
                    && state.scene() instanceof Scene.Timed timed
                    && timed.pacer().isPresent();
            view.show(state);
            console.show(state);
            layConsole();
        });
    }

    @Override
    public void ended() {
        Platform.runLater(() -> {
            saving = true;
            view.say("Thank you. That is all.");
        });
    }

    @Override
    public void readings(List<MonitorReading> readings) {
        Platform.runLater(() -> {
            console.readings(readings);
            readings.stream()
                    .filter(reading -> execution.live().feedback().equals(Optional.of(reading.monitor())))
                    .forEach(view::feedback);
        });
    }

    @Override
    public void progress(double done) {
        share = done;
    }

    @Override
    public void alarms(List<String> texts) {
        texts.forEach(mainWindow.outside().warn());
        Platform.runLater(() -> {
            console.alarms(texts);
            layConsole();
        });
    }

    @Override
    public Map<String, Double> timing() {
        return frames.timing();
    }
}
