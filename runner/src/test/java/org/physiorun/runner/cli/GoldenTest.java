package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected values were computed by an independent program, without artefact correction. */
class GoldenTest {
    private static final Path GOLDEN = Path.of("src/test/resources/golden");

    static Stream<Arguments> expected() throws IOException {
        return Cli.rows(GOLDEN.resolve("expected.csv")).stream()
                .map(row -> Arguments.of(row.get("file"), row.get("index"), Cli.number(row, "value")));
    }

    @ParameterizedTest
    @MethodSource("expected")
    void theCommandLineGivesTheGoldenValueWithNoFlag(String file, String index, double value) {
        Map<String, String> row = Cli.ok("indices", GOLDEN.resolve(file), "--index", index, "--no-correction")
                .rows()
                .get(0);
        assertThat(Cli.number(row, "value")).isCloseTo(value, within(1e-5 * Math.max(1, Math.abs(value))));
    }

    @Test
    void byDefaultAFileGivesAllTheIndicesThatItAllows() {
        assertThat(Cli.ok("indices", GOLDEN.resolve("breathing-paced-25hz.csv")).rows())
                .extracting(row -> row.get("index"))
                .contains("lirr_4s", "lirr_12s", "lirr_all", "breath_ra")
                .doesNotContain("rmssd");
        assertThat(Cli.ok("indices", GOLDEN.resolve("intervals-whole-ms.txt")).rows())
                .extracting(row -> row.get("index"))
                .contains("mean_hr", "sdnn", "rmssd")
                .doesNotContain("lirr_4s");
    }

    @Test
    void anIndexThatTheFileDoesNotAllowHasAReasonAndNoValue() {
        assertThat(Cli.ok(
                                "indices",
                                GOLDEN.resolve("breathing-paced-25hz.csv"),
                                "--index",
                                "rmssd,breath_ra",
                                "--to",
                                20)
                        .rows())
                .extracting(row -> row.get("value"), row -> row.get("note"))
                .containsExactly(
                        tuple("", "needs ECG, a pulse wave or intervals, has none"),
                        tuple("", "needs 29.8 s, has 20 s"));
    }
}
