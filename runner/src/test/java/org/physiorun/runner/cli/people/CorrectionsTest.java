package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

/** Mistakes about who and which run, put right in a study that goes on being merged. */
class CorrectionsTest {
    @TempDir
    Path folder;

    private Path study;
    private Path bench;

    @BeforeEach
    void recordAtABench() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        Cli.ok("benches", study, "--count", 2, "--out", folder);
        bench = folder.resolve("bench-01");
        Studies.record(bench, "P1O", "--set", "age=33");
        Studies.record(bench, "P2");
        Studies.record(bench, "P2");
        Cli.ok("merge", study, bench);
    }

    private List<String> counted(String column) throws IOException {
        Cli.ok("analyze", study, "--quick");
        return Cli.results(study, "indices").stream()
                .filter(row -> row.get("included").equals("true"))
                .map(row -> column.isEmpty() ? row.get("subject") + " " + row.get("run") : row.get(column))
                .distinct()
                .toList();
    }

    @Test
    void aRenamedPersonKeepsTheirValuesAndStaysRenamed() throws IOException {
        List<String> values = counted("value");
        Cli.ok("rename", study, "p1o", "P0", "--reason", "<b>typed</b> wrongly");
        assertThat(counted("value")).isEqualTo(values);
        Cli.ok("merge", study, bench);
        assertThat(Studies.runs(study)).containsExactly("P0 1", "P2 1", "P2 2");
        assertThat(Cli.snapshot(study).keySet()).noneMatch(name -> name.contains("P1O"));
        assertThat(Cli.rows(study.resolve("participants.tsv")))
                .hasSize(2)
                .anyMatch(row -> row.get("participant_id").equals("sub-P0")
                        && row.get("age").equals("33"));
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("P1O was renamed P0", "&lt;b&gt;typed");
        Studies.record(bench, "P1O");
        Cli.ok("merge", study, bench);
        assertThat(Studies.runs(study)).containsExactly("P0 1", "P0 2", "P2 1", "P2 2");
    }

    @Test
    void aRenameOntoSomebodyElseChangesNothing() throws IOException {
        Map<String, Integer> before = Cli.snapshot(study);
        assertThat(Cli.refusal("rename", study, "P1O", "p2")).contains("physiorun move");
        assertThat(Cli.refusal("rename", study, "P9", "P3")).contains("nobody with the ID");
        assertThat(Cli.snapshot(study)).isEqualTo(before);
    }

    @Test
    void removedJournalsAreNotMergedAgain() throws IOException {
        Cli.ok("recover", study, "--remove-journals");
        Cli.ok("merge", study, bench);
        assertThat(Cli.snapshot(study).keySet()).noneMatch(name -> name.endsWith(".journal"));
    }

    @Test
    void aMovedRunIsNotMergedAgain() {
        Cli.ok("move", study, "--subject", "P2", "--run", 2, "--to", "P3");
        Cli.ok("merge", study, bench);
        assertThat(Studies.runs(study)).containsExactly("P1O 1", "P2 1", "P3 1");
    }

    @Test
    void theRunThatCountsCanBeChosenOrExcluded() throws IOException {
        assertThat(counted("")).containsExactly("P1O 1", "P2 2");
        assertThat(Cli.refusal("people", study, "--subject", "P2", "--run", 1, "--choose"))
                .contains("reason");
        assertThat(Cli.ok("people", study, "--subject", "P2", "--run", 1, "--choose", "--reason", "belt slipped")
                        .out())
                .contains("counts: chosen (belt slipped)");
        Cli.ok("people", study, "--subject", "P1O", "--exclude", "--reason", "coffee");
        assertThat(counted("")).containsExactly("P2 1");
        Cli.ok("people", study, "--subject", "P1O", "--include", "--reason", "decaffeinated");
        assertThat(counted("")).containsExactly("P1O 1", "P2 1");
    }

    @Test
    void onlyJournalsThatTheirRunsMatchAreRemoved() throws IOException {
        List<Run> runs = Study.open(study).runs();
        Files.copy(
                runs.get(1).files().stream()
                        .filter(file -> file.toString().endsWith(".tsv.gz"))
                        .findFirst()
                        .orElseThrow(),
                runs.get(0).files().stream()
                        .filter(file -> file.toString().endsWith(".tsv.gz"))
                        .findFirst()
                        .orElseThrow(),
                StandardCopyOption.REPLACE_EXISTING);
        Cli.ok("recover", study, "--remove-journals");
        assertThat(Study.open(study).runs())
                .extracting(run -> run.files().stream().anyMatch(Run::isJournal))
                .containsExactly(true, false, false);
    }
}
