package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
    @TempDir
    Path folder;

    /** An ECG of narrow spikes, at 60 a minute for 40 s and then at 75. */
    private Path ecg(int seconds) throws IOException {
        StringBuilder text = new StringBuilder("time,ecg\n");
        for (int i = 0; i < 200 * seconds; i++) {
            double time = i / 200.0;
            double fromBeat = time < 40 ? time % 1 - 0.5 : (time - 40) % 0.8 - 0.4;
            text.append(time)
                    .append(',')
                    .append(Math.exp(-fromBeat * fromBeat / 2e-4) + 0.002 * Math.sin(i))
                    .append('\n');
        }
        return Files.writeString(folder.resolve("ecg, take 1.csv"), text);
    }

    private List<Map<String, String>> replay(int seconds, String expectedWarning) throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        assertThat(Cli.ok(
                                "run",
                                study,
                                "--subject",
                                "A",
                                "--device",
                                "replay:" + ecg(seconds),
                                "--headless",
                                "--speed",
                                "max")
                        .err())
                .contains(expectedWarning);
        Cli.ok("analyze", study);
        return Cli.results(study, "indices");
    }

    @Test
    void aReplayedFileLinesUpWithTheBlocks() throws IOException {
        List<Map<String, String>> rows = replay(80, "200 Hz");
        assertThat(Cli.number(rows.get(0), "value")).isCloseTo(60, within(0.01));
        assertThat(Cli.number(rows.get(1), "value")).isCloseTo(75, within(0.01));
    }

    @Test
    void aFileThatEndsEarlyLeavesAGapAndItsBlockIsNotTested() throws IOException {
        assertThat(replay(50, "ended after 50 s").get(1))
                .containsEntry("included", "false")
                .extractingByKey("note")
                .asString()
                .contains("usable");
    }

    @Test
    void aChannelThatTheDeviceLacksIsAWarningAndThenAReason() throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        assertThat(Cli.ok("run", study, "--subject", "A", "--device", "none", "--headless", "--speed", "max")
                        .err())
                .contains("lists ecg");
        Cli.ok("analyze", study);
        assertThat(Cli.results(study, "indices").get(0))
                .containsEntry("value", "")
                .containsEntry("note", "needs ECG, a pulse wave or intervals, has none");
    }

    @Test
    void beatsAreOnTheFilesOwnClock() throws IOException {
        assertThat(Cli.ok("beats", ecg(20), "--from", 10, "--to", 14).rows())
                .extracting(row -> Math.round(1000 * Cli.number(row, "time_s")))
                .containsExactly(10_500L, 11_500L, 12_500L, 13_500L);
    }
}
