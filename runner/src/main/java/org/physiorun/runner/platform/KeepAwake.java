package org.physiorun.runner.platform;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.physiorun.runner.time.DaemonThreads;

/**
 * Keeps the computer and its display awake, on Windows by a call and elsewhere through the system's own programs. Each waits on a pipe from this one, so
 * it ends when this does, however that happens.
 */
public final class KeepAwake implements AutoCloseable {

    private final List<Process> holders = new ArrayList<>();

    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

    public KeepAwake() {
        if (Windows.IS_THIS_SYSTEM) {
            DaemonThreads.start("awake", () -> {
                Windows.stayAwake();
                closed.join();
            });
            return;
        }
        for (List<String> command : commands(System.getProperty("os.name"))) {
            try {
                holders.add(new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start());
            } catch (IOException absent) {
                // Each Linux desktop has only some of these. A sleep that comes anyway is recorded as a fault.
            }
        }
    }

    private static List<List<String>> commands(String system) {

        return system.startsWith("Mac")
                ? List.of(List.of("caffeinate", "-di", "cat"))
                : List.of(
                        List.of("systemd-inhibit", "--what=idle:sleep", "--who=physiorun", "--why=Recording", "cat"),
                        List.of("gnome-session-inhibit", "--inhibit", "idle:suspend", "--reason", "Recording", "cat"),
                        List.of("kde-inhibit", "--power", "--screenSaver", "cat"));
    }

    @Override
    public void close() {
        // This closes the pipe too, which ends the program that the holder has started.
        holders.forEach(Process::destroy);
        closed.complete(true);
    }
}
