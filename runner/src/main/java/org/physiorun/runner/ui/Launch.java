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

/** Starts JavaFX, and opens the window. Each method returns when the window has closed. */
public final class Launch {
    /** Held so that its level is kept: JavaFX warns, harmlessly, of being on the class path. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private Launch() {}

    public static boolean hasDisplay() {
        return !System.getProperty("os.name").contains("Linux")
                || !Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty();
    }

    public static void home() {
        open(warning -> {}, run -> {}, desk -> desk.show(new StartPage(desk)));
    }

    public static void review(Study study) {
        open(
                warning -> {},
                run -> {},
                desk -> desk.show(
                        new ReviewPage(desk, study, () -> desk.show(new StudyPage(desk, study, Optional.empty())))));
    }

    public static void run(Study study, RunRequest request, Consumer<String> warn, Consumer<Run> saved) {
        open(
                warn,
                saved,
                desk -> desk.show(new SetupPage(desk, study, request, run -> {
                    if (request.attended()) {
                        desk.show(new StudyPage(desk, study, run));
                    } else {
                        desk.close();
                    }
                })));
    }

    private static void open(Consumer<String> warn, Consumer<Run> saved, Consumer<Desk> first) {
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
                    first.accept(new Desk(
                            new javafx.stage.Stage(),
                            new Desk.Outside(RunRequest::newClock, warn, saved, closed::complete)));
                } catch (RuntimeException e) {
                    closed.complete(Optional.of(Desk.explain(e)));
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
