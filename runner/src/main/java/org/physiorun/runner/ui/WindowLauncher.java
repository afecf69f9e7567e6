package org.physiorun.runner.ui;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.ui.operator.SetupPage;
import org.physiorun.runner.ui.review.ReviewPage;
import org.physiorun.runner.ui.study.StartPage;
import org.physiorun.runner.ui.study.StudyPage;
import org.physiorun.runner.ui.widgets.MainWindow;

/** Starts JavaFX, and opens the window. Each method returns when the window has closed. */
public final class WindowLauncher {
    /** Held so that its level is kept: JavaFX warns, harmlessly, of being on the class path. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private WindowLauncher() {}

    public static boolean hasDisplay() {
        return !System.getProperty("os.name").contains("Linux")
                || !Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty();
    }

    public static void home() {
        open(warning -> {}, run -> {}, window -> window.show(new StartPage(window)));
    }

    public static void review(Study study) {
        open(
                warning -> {},
                run -> {},
                window -> window.show(new ReviewPage(
                        window,
                        study,
                        Optional.empty(),
                        () -> window.show(new StudyPage(window, study, Optional.empty())))));
    }

    public static void run(Study study, RunRequest request, Consumer<String> warn, Consumer<Run> saved) {
        open(
                warn,
                saved,
                window -> window.show(new SetupPage(window, study, request, run -> {
                    if (request.attended()) {
                        window.show(new StudyPage(window, study, run));
                    } else {
                        window.close();
                    }
                })));
    }

    private static void open(Consumer<String> warn, Consumer<Run> saved, Consumer<MainWindow> first) {
        String advice =
                " To record without a window, use `physiorun run --headless`; `physiorun --help` lists the other commands.";
        if (!hasDisplay()) {
            throw new BadInput("There is no display to open the window on." + advice);
        }
        JAVAFX_LOG.setLevel(Level.SEVERE);
        CompletableFuture<Optional<String>> closed = new CompletableFuture<>();
        try {
            Platform.startup(() -> {
                try {
                    // Otherwise JavaFX takes itself down while the program is on its way out, and the two collide.
                    Platform.setImplicitExit(false);
                    first.accept(new MainWindow(
                            new javafx.stage.Stage(),
                            new MainWindow.SystemServices(RunRequest::newClock, warn, saved, closed::complete)));
                } catch (RuntimeException e) {
                    closed.complete(Optional.of(MainWindow.explain(e)));
                }
            });
        } catch (RuntimeException | UnsatisfiedLinkError e) {
            throw new BadInput(
                    "The window could not be opened (" + e.getMessage() + "). On Linux it needs a display and GTK 3."
                            + advice,
                    e);
        }
        closed.join().ifPresent(failure -> {
            throw new BadInput(failure);
        });
    }
}
