package org.physiorun.runner.ui;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.stage.WindowEvent;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.ui.operator.SetupPage;
import org.physiorun.runner.ui.study.StudyPage;
import org.physiorun.runner.ui.widgets.MainWindow;
import org.physiorun.runner.ui.widgets.Page;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** The real window, without a display, on a clock that moves only when the test moves it. */
public final class WindowDriver implements Clock {
    public final FxRobot robot = new FxRobot();
    final CompletableFuture<Run> saved = new CompletableFuture<>();
    final CompletableFuture<Optional<String>> closed = new CompletableFuture<>();
    private volatile double now;
    private volatile double allowed;
    private volatile Thread engine;
    private volatile boolean waiting;
    private final Function<RunRequest, Clock> clocks;
    private MainWindow window;

    public WindowDriver() {
        clocks = request -> this;
    }

    /** On other clocks than its own. */
    WindowDriver(Function<RunRequest, Clock> clocks) {
        this.clocks = clocks;
    }

    public void open(Function<MainWindow, Page> page) throws TimeoutException {
        FxToolkit.registerPrimaryStage();
        Platform.setImplicitExit(false);
        FxToolkit.setupFixture(() -> {
            window = new MainWindow(
                    new javafx.stage.Stage(),
                    new MainWindow.SystemServices(clocks, warning -> {}, saved::complete, closed::complete));
            window.show(page.apply(window));
        });
    }

    /** Goes through the page before the run as a user would. */
    void start(Study study) throws TimeoutException {
        open(shown -> new SetupPage(
                shown,
                study,
                new RunRequest("A", List.of("sim"), "", 1, 1, OptionalInt.empty(), true),
                run -> shown.show(new StudyPage(shown, study, run))));
        click("#start");
        find("#now");
        pass(0);
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public void waitUntil(double time) {
        engine = Thread.currentThread();
        if (now < allowed) {
            now = Math.min(time, allowed);
        } else {
            waiting = true;
            LockSupport.park();
            waiting = false;
        }
    }

    /** Not 1, so that no sound card is opened. */
    @Override
    public double speed() {
        return Double.POSITIVE_INFINITY;
    }

    /** Lets this much time pass, and waits for the engine and the window to catch up. */
    void pass(double seconds) {
        settle();
        double until = allowed + seconds;
        allowed = until;
        LockSupport.unpark(engine);
        settle();
    }

    private void settle() {
        for (int round = 0; round < 2; round++) {
            until(() -> saved.isDone() || (now >= allowed && waiting && engine.getState() == Thread.State.WAITING));
            WaitForAsyncUtils.waitForFxEvents(2);
        }
    }

    void until(Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(30, TimeUnit.SECONDS, condition);
        } catch (TimeoutException e) {
            throw new AssertionError("The window never came to the state awaited", e);
        }
    }

    public <T> T ask(Callable<T> question) {
        return WaitForAsyncUtils.waitForAsyncFx(30_000, question);
    }

    public Node find(String query) {
        until(() -> ask(() -> window.window().getScene().lookup(query) != null));
        return ask(() -> window.window().getScene().lookup(query));
    }

    public void click(String query) {
        Node node = find(query);
        until(() -> ask(() -> !node.isDisabled() && node.getLayoutBounds().getWidth() > 0));
        robot.clickOn(node, org.testfx.robot.Motion.DIRECT);
    }

    void paste(String query, String text) {
        TextField field = (TextField) find(query);
        robot.interact(() -> field.setText(text));
    }

    void press(KeyCode... keys) {
        for (KeyCode key : keys) {
            robot.type(key);
            pass(0);
        }
    }

    /** Waits until some label that can be seen holds this text. */
    public void sees(String text) {
        until(() -> ask(() -> window.window().getScene().getRoot().lookupAll(".label").stream()
                .anyMatch(node -> node instanceof Label label
                        && label.getText() != null
                        && label.getText().contains(text)
                        && Stream.iterate(node, Objects::nonNull, Node::getParent)
                                .allMatch(Node::isVisible))));
    }

    void closeWindow() {
        Platform.runLater(() ->
                Event.fireEvent(window.window(), new WindowEvent(window.window(), WindowEvent.WINDOW_CLOSE_REQUEST)));
    }

    Run run() {
        until(saved::isDone);
        return saved.join();
    }

    public void close() {
        robot.release(new KeyCode[0]);
        closeWindow();
        until(() -> closed.isDone()
                || ask(() -> {
                    Stream.ofNullable((Button) window.window().getScene().lookup("#really-stop"))
                            .forEach(Button::fire);
                    return false;
                }));
        WaitForAsyncUtils.waitForFxEvents();
    }
}
