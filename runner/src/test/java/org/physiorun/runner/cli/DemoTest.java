package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.protocols.support.TextFile;

class DemoTest {
    @TempDir
    static Path folder;

    private static Path study;
    private static Cli demo;

    @BeforeAll
    static void runTheDemo() {
        study = folder.resolve("démo class");
        demo = Cli.on(true, "demo", "--out", study);
    }

    @Test
    void itPrintsTheMainResultAndTheReportsPath() {
        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.out())
                .contains(
                        "simulated",
                        "was lower in paced than in natural",
                        "14 people",
                        study.resolve("derivatives/physiorun/report.html").toString());
        assertThat(demo.err()).contains("Recording [###", "Analysing [###");
    }

    @Test
    void eachPersonHasEachIndexInEachBlock() throws IOException {
        List<Map<String, String>> rows = Cli.results(study, "indices");
        assertThat(rows).hasSize(14 * 2 * 5).allSatisfy(row -> {
            assertThat(row).containsEntry("included", "true").containsEntry("breathing", row.get("block"));
            assertThat(row.get("note")).startsWith("simulated");
        });
        assertThat(rows.get(0).keySet())
                .containsExactly("subject", "run", "block", "breathing", "index", "value", "unit", "note", "included");
    }

    @Test
    void theEstimateIsTheMeanOfPacedLessNatural() throws IOException {
        double sum = Cli.results(study, "indices").stream()
                .filter(row -> row.get("index").equals("lirr_4s"))
                .mapToDouble(row -> Cli.number(row, "value") * (row.get("block").equals("paced") ? 1 : -1))
                .sum();
        Map<String, String> test = Cli.results(study, "tests").get(0);
        assertThat(test)
                .containsEntry("test", "paired_t")
                .containsEntry("a", "paced")
                .containsEntry("n", "14")
                .containsEntry("df1", "13");
        assertThat(Cli.number(test, "estimate")).isCloseTo(sum / 14, within(1e-12));
    }

    @Test
    void theRawFilesAreLaidOutAsBidsAsks() throws IOException {
        Path stem = study.resolve("sub-sim01/beh");
        JsonSidecar sidecar = JsonSidecar.read(stem.resolve("sub-sim01_task-pacedvsnatural_run-1_physio.json"));
        assertThat(sidecar.texts("Columns")).containsExactly("respiratory", "cardiac");
        assertThat(sidecar.number("SamplingFrequency")).isEqualTo(250);
        assertThat(sidecar.number("StartTime")).isZero();
        try (BufferedReader rows = TextFile.open(stem.resolve("sub-sim01_task-pacedvsnatural_run-1_physio.tsv.gz"))) {
            assertThat(rows.lines()
                            .filter(line -> line.matches("[-.\\d]+\t[-.\\d]+"))
                            .count())
                    .isEqualTo(360 * 250 + 1);
        }
        assertThat(Cli.rows(stem.resolve("sub-sim01_task-pacedvsnatural_run-1_events.tsv")))
                .filteredOn(row -> row.get("value").equals("inhale"))
                .extracting(row -> Cli.number(row, "onset"))
                .containsExactlyElementsOf(
                        IntStream.range(0, 45).mapToObj(breath -> 4.0 * breath).toList());
    }

    @Test
    void whatIsDerivedComesBackByteForByte() throws IOException {
        Map<String, Integer> before = Cli.snapshot(study);
        Files.move(study.resolve("derivatives"), folder.resolve("first results"));
        TimeZone zone = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
        Locale locale = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            Cli.ok("analyze", study);
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
        Map<String, Integer> after = Cli.snapshot(study);
        // These two carry the time at which they were made.
        List.of(before, after).forEach(files -> files.keySet().removeIf(name -> name.matches(".*\\.(pdf|xlsx)")));
        assertThat(after).isEqualTo(before);
    }

    @Test
    void aSeedGivesTheSameClassAndAnotherSeedAnother() throws IOException {
        List<List<Map<String, String>>> tables = new ArrayList<>();
        for (int seed : new int[] {5, 5, 6}) {
            Path out = folder.resolve("seeded" + tables.size());
            assertThat(Cli.ok("demo", "--subjects", 1, "--seed", seed, "--out", out)
                            .out())
                    .contains("needs 2 people");
            tables.add(Cli.results(out, "indices"));
        }
        assertThat(tables.get(0)).isEqualTo(tables.get(1)).isNotEqualTo(tables.get(2));
    }

    @Test
    void itNeverWritesIntoAStudy() {
        assertThat(Cli.refusal("demo", "--out", study)).contains("already a study");
    }
}
