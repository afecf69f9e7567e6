package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Main;
import org.physiorun.runner.cli.Studies;

/** Opens a study as a kill would leave it before each file that a command renames, makes a folder for, or deletes. */
class KillTrial {
    private static final String LOG = "sourcedata/changes.tsv";

    @TempDir
    Path folder;

    private static Map<String, Integer> settled(Path study) throws IOException {
        Cli.ok("recover", study);
        Map<String, Integer> files = Cli.snapshot(study);
        // What was staged and never committed is no part of the study, and the next change clears it.
        files.keySet().removeIf(name -> name.startsWith(".physiorun/staging"));
        return files;
    }

    private static void succeeds(ProcessBuilder builder) throws IOException, InterruptedException {
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rename A Z", "withdraw --subject A --yes", "move --subject A --session after --to Z"})
    void aKillAtAnyStepLeavesTheOldStateOrTheNew(String line) throws IOException, InterruptedException {
        Path library = folder.resolve("snapshots.so");
        succeeds(new ProcessBuilder(
                "gcc", "-shared", "-fPIC", "-o", library.toString(), "src/test/c/snapshots.c", "-ldl"));
        Path study = Studies.init(folder, Studies.TRIAL);
        Studies.record(study, "A", "--session", "before");
        Studies.record(study, "A", "--session", "after");
        Studies.record(study, "B", "--session", "before");
        Cli.ok("analyze", study, "--quick");
        Map<String, Integer> old = settled(study);

        List<String> command = new ArrayList<>(List.of(line.split(" ", -1)));
        command.add(1, study.toString());
        command.addAll(
                0,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName()));
        Path snapshots = Files.createDirectory(folder.resolve("snapshots"));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .putAll(Map.of(
                        "LD_PRELOAD",
                        library.toString(),
                        "STUDY",
                        study.toString(),
                        "SNAPSHOTS",
                        snapshots.toString()));
        succeeds(builder);

        List<Map<String, Integer>> states = new ArrayList<>();
        for (Path snapshot : Disk.list(snapshots)) {
            states.add(settled(snapshot));
        }
        System.out.println(line + ": " + states.size() + " moments");
        assertThat(states).hasSizeGreaterThan(20);
        Map<String, Integer> changed = settled(study);
        assertThat(states)
                .contains(old, changed)
                .allSatisfy(state ->
                        assertThat(state).containsExactlyInAnyOrderEntriesOf(state.get(LOG) == null ? old : changed));
    }
}
