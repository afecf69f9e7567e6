package org.physiorun.runner.setup;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.physiorun.runner.engine.RunExecution;
import org.physiorun.runner.engine.RunInput;

/** While it is armed, Ctrl-C or a polite kill stops the run, and the program lives on until the run is saved. */
public final class InterruptHandler {
    /** After this the journal is left for recovery. */
    private static final int PATIENCE_SECONDS = 120;

    private InterruptHandler() {}

    public static <T> T guarding(RunExecution execution, Supplier<T> recording) {
        CountDownLatch saved = new CountDownLatch(1);
        Thread hook = new Thread(() -> {
            execution.send(new RunInput.Stop("Ctrl-C"));
            try {
                saved.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return recording.get();
        } finally {
            saved.countDown();
            disarm(hook);
        }
    }

    private static boolean disarm(Thread hook) {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            return false;
        }
    }
}
