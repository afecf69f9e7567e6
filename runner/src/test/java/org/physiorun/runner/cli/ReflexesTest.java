package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReflexesTest {
    @TempDir
    Path folder;

    private Map<String, Map<String, String>> values(Path study) throws IOException {
        return Cli.results(study, "indices").stream()
                .filter(row -> !row.get("value").isEmpty())
                .collect(Collectors.toMap(
                        row -> row.get("subject") + " " + row.get("block") + " " + row.get("index"), row -> row));
    }

    /** The limits are Ewing's, for healthy people. */
    @Test
    void simulatedPeopleHaveReflexesThatCorrectionLeavesAlone() throws IOException {
        Path study = folder.resolve("study");
        Cli.ok("demo", "autonomic-tests", "--subjects", 4, "--out", study, "--quick");
        Map<String, Map<String, String>> corrected = values(study);
        Map.of("valsalva valsalva_ratio", 1.21, "standing ratio_30_15", 1.04, "deep-breathing ei_ratio", 1.1)
                .forEach((what, least) -> assertThat(corrected.keySet())
                        .filteredOn(key -> key.endsWith(what))
                        .hasSize(4)
                        .allSatisfy(key -> assertThat(Cli.number(corrected.get(key), "value"))
                                .isGreaterThan(least)));
        assertThat(corrected).doesNotContainKeys("sim01 rest valsalva_ratio", "sim01 rest reading(cuff_systolic)");
        assertThat(corrected.get("sim01 standing reading(cuff_systolic)"))
                .containsEntry("unit", "mmHg")
                .containsEntry("value", Cli.results(study, "answers").get(1).get("response"));
        Path protocol = study.resolve("code/protocol.yaml");
        Files.writeString(protocol, Files.readString(protocol).replace("analysis:", "analysis:\n  correction: false"));
        Cli.ok("analyze", study, "--quick");
        assertThat(values(study)).isEqualTo(corrected);
    }

    @Test
    void oneFileGivesAPageAndManyGiveOneTable() throws IOException {
        Path slow = Studies.intervals(folder, 60);
        Cli.ok(
                "indices",
                slow,
                "--preset",
                "kubios",
                "--set",
                "welch_window=128",
                "--report",
                folder.resolve("page.html"));
        assertThat(folder.resolve("page.html"))
                .content(UTF_8)
                .contains(
                        "RR interval (ms)",
                        "60.00",
                        "welch_window = 128",
                        "detrend_lambda = 500",
                        "with correction off");
        Cli several = Cli.run(
                "indices", slow, folder.resolve("absent.txt"), Studies.intervals(folder, 75), "--index", "mean_hr");
        assertThat(several.rows())
                .extracting(row -> Path.of(row.get("file")).getFileName() + " " + row.get("value"))
                .containsExactly("rr60.txt 60", "rr75.txt 75");
        assertThat(several.status()).isOne();
        assertThat(several.err()).contains("The table lacks 1 file", "absent.txt");
        assertThat(Cli.refusal("indices", slow, "--report", slow)).contains(".html or .pdf");
    }
}
