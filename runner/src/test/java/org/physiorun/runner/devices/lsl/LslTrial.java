package org.physiorun.runner.devices.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.time.DaemonThreads;
import org.physiorun.runner.time.RealClock;

/** Against the real liblsl. .ci/run builds peer.c, and runs this in a network namespace that has nothing but loopback. */
class LslTrial {
    @TempDir
    Path folder;

    private final List<Process> processes = new CopyOnWriteArrayList<>();

    @BeforeEach
    void requireIsolation() throws IOException {
        assertThat(NetworkInterface.networkInterfaces().map(NetworkInterface::getName))
                .containsExactly("lo");
        Files.writeString(
                folder.resolve("lsl_api.cfg"), "[multicast]\nResolveScope = machine\n[ports]\nIPv6 = disable\n");
    }

    @AfterEach
    void end() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private Process peer(String role) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(System.getProperty("physiorun.liblsl"), role)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("LSLAPICFG", folder.resolve("lsl_api.cfg").toString());
        Process process = builder.start();
        processes.add(process);
        if (role.equals("outlet")) {
            assertThat(process.inputReader(UTF_8).readLine()).isEqualTo("ready");
        }
        return process;
    }

    private Run record(String steps, Object... options) throws IOException {
        Path study = Studies.init(folder, "format: 1\nname: t\nchannels: [ecg]\nsteps: " + steps);
        Cli.ok(Stream.concat(Stream.of("run", study, "--subject", "A", "--headless"), Stream.of(options))
                .toArray());
        return Study.open(study).runs().get(0);
    }

    private static double rmssd(Beats beats) {
        return Math.sqrt(beats.stretches().stream()
                .flatMapToDouble(times -> Arrays.stream(Numbers.differences(Beats.intervalsMs(times))))
                .map(step -> step * step)
                .average()
                .orElseThrow());
    }

    @Test
    void aRunHasTheTrueRmssdAndItsMarkersAgreeWithItsSamples() throws IOException {
        peer("outlet");
        assertThat(Cli.ok("devices", "--lsl").out()).contains("lsl:Amp", "2 channels at 250 Hz", "lsl:Strap");
        Process inlet = peer("inlet");
        Run run = record(
                "[{block: lead, duration: 4 s}, {block: b2, duration: 8 s, pace: {rate: 30}}]",
                "--device",
                "lsl:Amp",
                "--markers",
                "lsl");
        Recording recording = run.recordings().get(0);
        assertThat(rmssd(DetectedSignals.of(recording, RespirationSensor.UNSTATED)
                        .beats()
                        .get(Channel.ECG)))
                .isCloseTo(40, within(0.5));

        List<String> received = inlet.inputReader(UTF_8)
                .lines()
                .dropWhile(line -> !line.endsWith("block b2, code 2"))
                .toList();
        List<Event> sent =
                run.events().stream().filter(event -> event.marker() > 1).toList();
        assertThat(received).hasSameSizeAs(sent).hasSizeGreaterThan(8);
        Signal clock = recording.signal(Channel.RESPIRATION).orElseThrow();
        double worst = 0;
        for (int i = 0; i < sent.size(); i++) {
            int sample = (int) ((sent.get(i).onset() - clock.start()) * clock.rateHz());
            assertThat(received.get(i)).endsWith(" " + sent.get(i).marker());
            worst = Math.max(
                    worst,
                    Math.abs(clock.samples()[sample]
                            + sent.get(i).onset()
                            - clock.time(sample)
                            - Double.parseDouble(received.get(i).split(" ", 2)[0])));
        }
        System.out.println("Markers and samples differ by " + Words.number(1000 * worst, 3) + " ms at most.");
        assertThat(worst).isLessThan(0.002);
    }

    @Test
    void signalsAndIntervalsSurviveTheOutletsRestart() throws IOException {
        Process first = peer("outlet");
        DaemonThreads.start("restart", () -> {
            try {
                TimeUnit.SECONDS.sleep(10);
                first.destroyForcibly().waitFor();
                TimeUnit.SECONDS.sleep(2);
                peer("outlet");
            } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
            }
        });
        Run run = record(
                "[{block: a, duration: 18 s}]", "--device", "lsl:Amp,channels=respiration:2", "--device", "lsl:Strap");
        Signal clock = run.recordings().stream()
                .flatMap(each -> each.signal(Channel.RESPIRATION).stream())
                .findFirst()
                .orElseThrow();
        assertThat(clock.gaps())
                .singleElement()
                .satisfies(gap -> assertThat(gap.seconds()).isBetween(2.0, 5.0));
        assertThat(clock.samples()[clock.length() - 1] - clock.samples()[0])
                .isCloseTo(clock.time(clock.length() - 1) - clock.start(), within(0.0021));
        Beats beats = run.recordings().stream()
                .flatMap(each -> each.beats().stream())
                .findFirst()
                .orElseThrow();
        assertThat(beats.stretches()).hasSize(2);
        assertThat(rmssd(beats)).isCloseTo(40, within(1e-3));
        assertThat(run.info().notes())
                .anyMatch(note -> note.contains("Amp has ended"))
                .noneMatch(note -> note.contains("No RR intervals"));
    }

    /** liblsl's own search on one computer goes to the shared port alone, which the outlet that came last has taken over. */
    @Test
    void ourMarkersHideNoOtherOutlet() throws IOException {
        peer("outlet");
        Network network = new SystemNetwork();
        List<String> answers = new ArrayList<>();
        MarkerOutlet markers = MarkerOutlet.open(DeviceSpec.parse("lsl"), network, new RealClock(1));
        try (markers;
                Network.Datagrams socket = network.datagrams("127.0.0.1", 0, List.of())) {
            socket.send(
                    new Network.Address("127.0.0.1", Scope.SHARED_PORT),
                    "LSL:shortinfo\r\nsession_id='default'\r\n" + socket.port() + " id\r\n");
            Stream.generate(() -> socket.receive(1))
                    .takeWhile(Optional::isPresent)
                    .forEach(answer -> answers.add(answer.get().text()));
        }
        assertThat(String.join("", answers)).contains("<name>physiorun<", "<name>Amp<", "<name>Strap<");
    }
}
