package org.physiorun.runner.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * Keeps the computer and its display awake, through the system's own programs. Each waits on a pipe from this one, so
 * it ends when this does, however that happens.
 */
final class KeepAwake implements AutoCloseable {
    /** ES_CONTINUOUS, ES_SYSTEM_REQUIRED and ES_DISPLAY_REQUIRED. */
    private static final String WINDOWS_SCRIPT = """
            $k = Add-Type -Name Power -PassThru -MemberDefinition '[DllImport("kernel32.dll")] public static extern uint SetThreadExecutionState(uint flags);'
            $k::SetThreadExecutionState(2147483651)
            [Console]::In.ReadToEnd()""";

    private final List<Process> holders = new ArrayList<>();

    KeepAwake() {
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
        if (system.startsWith("Windows")) {
            return List.of(List.of(
                    "powershell.exe",
                    "-NoProfile",
                    "-NonInteractive",
                    "-EncodedCommand",
                    Base64.getEncoder().encodeToString(WINDOWS_SCRIPT.getBytes(StandardCharsets.UTF_16LE))));
        }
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
    }
}
