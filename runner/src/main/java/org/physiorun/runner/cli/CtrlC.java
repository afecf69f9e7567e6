package org.physiorun.runner.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While it is armed, Ctrl-C or a polite kill stops the run, and the program lives on until the run is saved. */
final class CtrlC implements AutoCloseable {
    /** After this the journal is left for recovery. */
    private static final int PATIENCE_SECONDS = 120;

    private final CountDownLatch saved = new CountDownLatch(1);
    private final Thread hook;

    CtrlC(Runnable stop) {
        hook = new Thread(() -> {
            if (saved.getCount() > 0) {
                stop.run();
            }
            try {
                saved.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    void arm() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        saved.countDown();
    }
}
