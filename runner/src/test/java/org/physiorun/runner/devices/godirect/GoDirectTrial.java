package org.physiorun.runner.devices.godirect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.runner.time.VirtualClock;

/** Holds the emulator against Vernier's own client, which .ci/run installs. */
class GoDirectTrial {
    @Test
    void verniersClientOpensTheEmulatorAndReadsItsValues(@TempDir Path folder) throws IOException {
        Path script = Files.write(
                folder.resolve("client.cjs"),
                getClass().getResource("client.cjs").openStream().readAllBytes());
        Process client = new ProcessBuilder("node", script.toString(), System.getProperty("physiorun.godirect"))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        GoDirectEmulator sensor = new GoDirectEmulator(false, new VirtualClock());
        try (BufferedReader out = client.inputReader(UTF_8);
                PrintWriter in = new PrintWriter(client.outputWriter(UTF_8), true)) {
            String line;
            while ((line = out.readLine()) != null && !line.startsWith("=")) {
                sensor.write(HexFormat.of().parseHex(line));
                if (sensor.isStarted()) {
                    sensor.measure();
                    sensor.measure();
                }
                while (!sensor.reports.isEmpty()) {
                    in.println(HexFormat.of().formatHex(sensor.reports.remove()));
                }
            }
            assertThat(line).isEqualTo("= GDX-EKG EKG mV 7.25");
        } finally {
            client.destroy();
        }
    }
}
