package org.physiorun.runner.cli.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

/** One file of a study is cut short, as by a copy that was interrupted. */
class DamagedStudyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sub-A/beh/sub-A_task-small_run-1_events.json",
                "sub-A/beh/sub-A_task-small_run-1_events.tsv",
                "sub-A/beh/sub-A_task-small_run-1_physio.json",
                "sub-A/beh/sub-A_task-small_run-1_physio.tsv.gz",
                "dataset_description.json"
            })
    void itIsNamedAndEveryoneElseIsUnharmed(String name) throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        Studies.record(study, "A");
        Studies.record(study, "B");
        Path file = study.resolve(name);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, name.endsWith(".tsv") ? whole.length - 20 : whole.length / 2));

        assertThat(Cli.ok("analyze", study, "--quick").err()).contains(Disk.name(file));
        assertThat(Cli.results(study, "indices"))
                .filteredOn(row -> row.get("subject").equals("B"))
                .extracting(row -> row.get("included"))
                .containsExactly("true", "true");
        Studies.record(study, "A");
        Cli.ok("import", study, Studies.intervals(folder, 60), "--subject", "C", "--block", "rest");
        Cli.ok("export", study, "--format", "intervals", "--out", folder.resolve("out"));
        Cli.ok("people", study);
        Cli.ok("rename", study, "B", "D");
        assertThat(Studies.runs(study)).contains("A 2", "C 1", "D 1");
        Cli.ok("withdraw", study, "--subject", "A", "--yes");
        assertThat(Cli.snapshot(study).keySet()).noneMatch(path -> path.contains("sub-A"));
    }
}
