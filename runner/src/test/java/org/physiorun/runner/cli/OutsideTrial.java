package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.setup.StimulusChecks;

/** Other people's checkers judge what we write: EDFlib, and the BIDS validator at -Dphysiorun.bids. */
class OutsideTrial {
    @TempDir
    Path folder;

    private String output(Object... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .redirectErrorStream(true)
                .start();
        String text = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        return text;
    }

    private Path study(String name) throws IOException {
        return Studies.init(
                Files.createDirectory(folder.resolve(name)),
                ElsewhereTest.PACED.replace("[ecg]", "[ecg, respiration]"));
    }

    @Test
    void recordedImportedAndMergedStudiesAreValidBids() throws IOException, InterruptedException {
        Path recorded = study("recorded");
        Cli.ok("run", recorded, "--subject", "P 1", "--device", "sim", "--headless", "--speed", "max");
        Cli.ok("analyze", recorded);
        Path imported = study("imported");
        Path file = ElsewhereTest.otherSystem(folder, ElsewhereTest.runWithMarkers(imported, "A"), "Trigger");
        Cli.ok("import", imported, file, "--subject", "A");
        Cli.ok("import", imported, file, "--subject", "B", "--block", "rest");
        Cli.ok("import", imported, Studies.intervals(folder, 60), "--subject", "B", "--block", "work");
        Cli.ok(
                "import",
                imported,
                Files.writeString(folder.resolve("night"), "W\n"),
                "--as",
                "stages",
                "--subject",
                "B",
                "--block",
                "work");
        Cli.ok("benches", imported, "--count", 2, "--out", folder);
        Path bench = folder.resolve("bench-01");
        Cli.ok("import", bench, file, "--subject", "日本", "--block", "rest");
        Path merged = folder.resolve("merged");
        Cli.ok("merge", merged, imported, bench);
        Path visits = Studies.init(
                Files.createDirectory(folder.resolve("visits")), Studies.TRIAL.replace("[ecg]", "[ecg, respiration]"));
        for (String id : List.of("A", "B", "C")) {
            Studies.record(visits, id, "--session", "before", "--set", "age=20");
        }
        Studies.record(visits, "A", "--session", "after", "--device", "sim:2");
        Cli.ok("import", visits, file, "--subject", "B", "--block", "rest", "--session", "after");
        Cli.ok("rename", visits, "A", "Zoë");
        Cli.ok("withdraw", visits, "--subject", "C", "--yes");
        Path resumed = Studies.copy(Path.of("src/test/resources/keys-study"), folder.resolve("resumed"));
        Cli.ok("recover", resumed);
        for (Path study : List.of(recorded, imported, bench, merged, visits, resumed)) {
            assertThat(output(System.getProperty("physiorun.bids"), study))
                    .contains("Summary")
                    .doesNotContain("[ERR]");
        }
    }

    @Test
    void edflibReadsBackTheSamplesAndEvents() throws IOException, InterruptedException {
        Path reader = folder.resolve("reader");
        output("gcc", "-o", reader, "src/test/c/edf-reader.c", "-ledf");
        Path root = study("study");
        Cli.ok("run", root, "--subject", "S", "--device", "sim", "--headless", "--speed", "max");
        Cli.ok(
                "import",
                root,
                ElsewhereTest.otherSystem(folder, ElsewhereTest.runWithMarkers(root, "A"), "Trigger"),
                "--subject",
                "A");
        Cli.ok("export", root, "--format", "edf", "--out", folder);
        for (Run run : Study.open(root).runs()) {
            Signal ecg = run.recordings().get(0).signal(Channel.ECG).orElseThrow();
            List<String> lines = output(
                            reader, folder.resolve(run.stem() + (run.isSimulated() ? "_simulated" : "") + ".edf"))
                    .lines()
                    .toList();
            assertThat(Double.parseDouble(lines.get(0))).isCloseTo(ecg.rateHz(), within(1e-4));
            assertThat(lines.stream()
                            .skip(1)
                            .limit(ecg.length())
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .containsExactly(ecg.samples(), within(1e-4));
            assertThat(lines).contains(Words.fixed(40 - ecg.start(), 3) + " block work");
        }
    }

    @Test
    void aVideoThatFfmpegHasStoredTurnedIsNamed() throws IOException, InterruptedException {
        Path upright = Path.of("src/test/resources/video-study/code/blue.mp4");
        output(
                "ffmpeg",
                "-v",
                "error",
                "-i",
                upright,
                "-c",
                "copy",
                "-metadata:s:v",
                "rotate=90",
                folder.resolve("phone.mp4"));
        assertThat(StimulusChecks.rotation(folder.resolve("phone.mp4"))).isPresent();
        assertThat(StimulusChecks.rotation(upright)).isEmpty();
    }
}
