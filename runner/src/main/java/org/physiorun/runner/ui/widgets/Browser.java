package org.physiorun.runner.ui.widgets;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Hands a page to the system's browser. */
public final class Browser {
    private Browser() {}

    /** False if that failed. The path goes as one argument, and through no shell. */
    public static boolean open(Path page) {
        String system = System.getProperty("os.name");
        List<String> command = system.startsWith("Windows")
                ? List.of(
                        "rundll32", "url.dll,FileProtocolHandler", page.toUri().toString())
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open", page.toString());
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return !process.waitFor(3, TimeUnit.SECONDS) || process.exitValue() == 0;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
