package org.physiorun.runner.ui.widgets;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerLight;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Parent;
import javafx.scene.layout.StackPane;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Screen;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.DaemonThreads;

/** The main window. It shows one page at a time, and does slow work off the JavaFX thread. */
public final class MainWindow {
    /**
     * What the window is given by whoever opened it.
     *
     * @param closed is told when the window has closed, with the reason if that was a failure
     */
    public record SystemServices(
            Function<RunRequest, Clock> clocks,
            Consumer<String> warn,
            Consumer<Run> saved,
            Consumer<Optional<String>> closed) {}

    private final javafx.stage.Stage window;
    private final SystemServices outside;
    private Page page = StackPane::new;

    public MainWindow(javafx.stage.Stage window, SystemServices outside) {
        this.window = window;
        this.outside = outside;
        javafx.application.Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        window.setWidth(Math.min(1180, screen.getWidth() - 40));
        window.setHeight(Math.min(720, screen.getHeight() - 30));
        window.setX(screen.getMinX() + (screen.getWidth() - window.getWidth()) / 2);
        window.setY(screen.getMinY() + (screen.getHeight() - window.getHeight()) / 2);
        window.setScene(scene(page.node(), window.getWidth(), window.getHeight()));
        window.setTitle("physiorun");
        window.getIcons()
                .add(new javafx.scene.image.Image(requireNonNull(MainWindow.class.getResource("physiorun.png"))
                        .toExternalForm()));

        window.setOnCloseRequest(request -> {
            request.consume();
            page.close(this);
        });
        // Under GTK a new window can shrink to its least size while its frame arrives, so at first that is its whole
        // size.
        window.setMinWidth(window.getWidth());
        window.setMinHeight(window.getHeight());
        PauseTransition framed = new PauseTransition(javafx.util.Duration.seconds(3));
        framed.setOnFinished(event -> {
            window.setMinWidth(900);
            window.setMinHeight(560);
        });
        window.show();
        framed.play();
    }

    public static javafx.scene.Scene scene(Parent root, double width, double height) {
        javafx.scene.Scene scene = new javafx.scene.Scene(root, width, height);
        scene.getStylesheets()
                .add(requireNonNull(MainWindow.class.getResource("physiorun.css"))
                        .toExternalForm());
        return scene;
    }

    public javafx.stage.Stage window() {
        return window;
    }

    public SystemServices outside() {
        return outside;
    }

    public Optional<Path> chooseFolder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        return Optional.ofNullable(chooser.showDialog(window)).map(File::toPath);
    }

    public List<Path> chooseFiles(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        return Stream.ofNullable(chooser.showOpenMultipleDialog(window))
                .flatMap(List::stream)
                .map(File::toPath)
                .toList();
    }

    public Optional<Path> chooseNewFile(String name) {
        FileChooser chooser = new FileChooser();
        chooser.setInitialFileName(name);
        return Optional.ofNullable(chooser.showSaveDialog(window)).map(File::toPath);
    }

    /** A path as it was typed or pasted. One that is not absolute starts at the user's home. */
    public static Path typedPath(String text) {
        return FileNames.onDisk(Path.of(System.getProperty("user.home"))
                .resolve(text.strip().replaceAll("^\"|\"$", "").replaceFirst("^~[/\\\\]", "")));
    }

    public void show(Page next) {
        page.leave();
        page = next;
        window.getScene().setRoot(next.node());
        // A combo box tells of a change only once it has its skin, which styling gives it.
        next.node().applyCss();
        next.enter();
    }

    public void close() {
        close(Optional.empty());
    }

    public void close(Optional<String> failure) {
        show(StackPane::new);
        window.hide();
        outside.closed.accept(failure);
    }

    /** Does the work on another thread, and then one of the two others on the JavaFX thread. */
    public static <T> void work(Supplier<T> work, Consumer<T> done, Consumer<String> failed) {
        work(job -> DaemonThreads.start("work", job), work, done, failed);
    }

    public static <T> void work(Executor thread, Supplier<T> work, Consumer<T> done, Consumer<String> failed) {
        thread.execute(() -> {
            try {
                T result = work.get();
                Platform.runLater(() -> done.accept(result));
            } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
                Platform.runLater(() -> failed.accept(explain(e)));
            }
        });
    }

    public static String explain(Throwable fault) {
        if (fault instanceof InvalidPathException path) {
            return Words.quote(path.getInput()) + " cannot be a file's name on this computer. Check it.";
        }
        return BadInput.behind(fault)
                .map(BadInput::getMessage)
                .orElse("physiorun met a fault of its own (" + fault
                        + "). Nothing that was recorded is lost. Please report this.");
    }
}
