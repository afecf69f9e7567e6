package org.physiorun.runner.devices.serial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.devices.drivers.DeviceEmulator;
import org.physiorun.runner.setup.UserSettings;
import org.physiorun.runner.time.DaemonThreads;
import org.physiorun.runner.time.RealClock;

/**
 * Each driver against its emulator, over a pseudo-terminal and through jSerialComm. These take real time and need
 * socat, and one needs the simulated Arduino, so .ci/run runs them apart from the tests.
 */
class PortTrial {
    private static final String PROTOCOL =
            "format: 1\nname: t\nchannels: [ecg]\nsteps: [{block: a, duration: 3 s, pace: {rate: 30}}]";

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void end() {
        processes.forEach(Process::destroy);
    }

    /** A pseudo-terminal at this path, whose other end is the process's standard input and output. */
    private Process terminal(Path link) throws IOException {
        Process socat = new ProcessBuilder("socat", "-d", "-d", "pty,raw,echo=0,link=" + link, "stdio").start();
        processes.add(socat);
        BufferedReader log = socat.errorReader(UTF_8);
        assertThat(log.lines().anyMatch(line -> line.contains("starting data transfer")))
                .isTrue();
        return socat;
    }

    private static void emulate(DeviceEmulator emulator, Process line) {
        DaemonThreads.start("emulator", () -> {
            RealClock clock = new RealClock(1);
            double due = 0;
            try (OutputStream out = line.getOutputStream()) {
                for (long n = 0; line.isAlive(); clock.waitUntil(clock.now() + 0.004)) {
                    while (line.getInputStream().available() > 0) {
                        out.write(emulator.hear(line.getInputStream().read()));
                    }
                    for (double now = clock.now(); due <= now; due += 1 / emulator.rateHz()) {
                        out.write(emulator.isStreaming() ? emulator.frame(n++) : new byte[0]);
                    }
                    out.flush();
                }
            } catch (IOException unplugged) {
                line.destroy();
            }
        });
    }

    private Run record(Object... options) throws IOException {
        Path study = Studies.init(folder, PROTOCOL);
        Cli.ok(Stream.concat(Stream.of("run", study, "--subject", "A", "--headless"), Stream.of(options))
                .toArray());
        return Study.open(study).runs().get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "bitalino", "cyton", "ads1292r", "olimex", "spikershield"})
    void eachDriverRecordsEverySampleInOrder(String driver) throws IOException {
        DeviceEmulator emulator = new DeviceEmulator(driver);
        emulate(emulator, terminal(folder.resolve("port")));
        Run run = record(
                "--device",
                driver + ":" + folder.resolve("port") + ",channels=ecg+respiration"
                        + (driver.equals("text") ? ",rate=250" : ""));
        Signal ecg = run.recordings()
                .get(0)
                .signal(Channel.ECG)
                .orElseThrow()
                .within(run.take("a").orElseThrow().span());
        assertThat(ecg.rateHz()).isCloseTo(emulator.rateHz(), withinPercentage(0.5));
        assertThat(ecg.presentSeconds()).isCloseTo(3, within(0.1));
        assertThat(IntStream.range(1, ecg.length())
                        .map(i -> Math.floorMod(
                                DeviceEmulator.countOf(driver, ecg.samples()[i])
                                        - DeviceEmulator.countOf(driver, ecg.samples()[i - 1]),
                                1000)))
                .containsOnly(1);
    }

    @Test
    void twoDevicesRecordWhileMarkersGoOutAndTheBenchRemembersThem() throws IOException {
        emulate(new DeviceEmulator("olimex"), terminal(folder.resolve("one")));
        emulate(new DeviceEmulator("text").at(50), terminal(folder.resolve("two")));
        Process box = terminal(folder.resolve("box"));
        List<String> devices = List.of(
                "olimex:" + folder.resolve("one"),
                "text:" + folder.resolve("two") + ",rate=50,channels=skip+respiration");
        Run run = record(
                "--device",
                devices.get(0),
                "--device",
                devices.get(1),
                "--markers",
                folder.resolve("box") + ",reset=10");
        assertThat(run.recordings())
                .flatExtracting(recording -> recording.signals().keySet())
                .containsExactly(Channel.ECG, Channel.RESPIRATION);
        assertThat(box.getInputStream().readNBytes(9)).containsExactly(0, 1, 0, 251, 0, 253, 0, 251, 0);
        assertThat(UserSettings.load().devices()).isEqualTo(devices);
    }

    @Test
    void aBusyPortAndAMuteOneAreToldApart() throws IOException {
        Path port = folder.resolve("port");
        terminal(port);
        Object[] run = {
            "run", Studies.init(folder, PROTOCOL), "--subject", "A", "--headless", "--device", "olimex:" + port
        };
        Port held = SystemPort.at(port.toString()).open(9600);
        assertThat(Cli.refusal(run)).contains("is in use");
        held.close();
        assertThat(Cli.refusal(run)).contains("nothing comes from it");
    }

    /** The simulated board has 2.5 V and 1 V on its inputs, and 5 V for 1023. */
    @Test
    void ourSketchIsFoundAndRecorded() throws IOException {
        Path built =
                Path.of(requireNonNull(System.getProperty("physiorun.arduino"), "The folder that arduino/build made"));
        Path port = folder.resolve("port");
        OutputStream line = terminal(port).getOutputStream();
        Process board = new ProcessBuilder(
                        built.resolve("simulate").toString(),
                        built.resolve("sketch/physiorun_sensor.ino.elf").toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        processes.add(board);
        DaemonThreads.start("wire", () -> {
            try (line) {
                byte[] buffer = new byte[4096];
                for (int count = board.getInputStream().read(buffer);
                        count > 0;
                        count = board.getInputStream().read(buffer)) {
                    line.write(buffer, 0, count);
                    line.flush();
                }
            } catch (IOException unplugged) {
                board.destroy();
            }
        });
        assertThat(Cli.ok("devices", port).out()).contains("about 250 Hz", "--device text:" + port);
        Recording recording =
                record("--device", "text:" + port + ",rate=250").recordings().get(0);
        assertThat(recording.signal(Channel.ECG).orElseThrow().rateHz()).isCloseTo(250, within(1.0));
        assertThat(recording.signal(Channel.ECG).orElseThrow().samples()).containsOnly(511);
        assertThat(recording.signal(Channel.RESPIRATION).orElseThrow().samples())
                .containsOnly(204);
    }
}
