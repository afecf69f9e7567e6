package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which runs, blocks and people enter a test. */
class WhatCountsTest {
    @TempDir
    Path folder;

    private Path study;

    private Cli take(Path file, String subject, String block, Object... more) {
        return Cli.ok(
                Stream.concat(Stream.of("import", study, file, "--subject", subject, "--block", block), Stream.of(more))
                        .toArray());
    }

    private List<String> counted(String index) throws IOException {
        return Cli.results(study, "indices").stream()
                .filter(row ->
                        row.get("index").equals(index) && row.get("included").equals("true"))
                .map(row -> row.get("run") + " " + row.get("block"))
                .toList();
    }

    private Path varied(String name, long seed) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                new Random(seed).ints(120, 780, 820).mapToObj(ms -> ms + "\n").collect(Collectors.joining()));
    }

    @Test
    void aPartialSecondRunIsMixedWithTheFirstOnlyWhenAsked() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        take(Studies.intervals(folder, 60), "A", "rest");
        take(Studies.intervals(folder, 75), "A", "work");
        take(Studies.intervals(folder, 90), "A", "rest");
        assertThat(Cli.ok("analyze", study, "--quick").err()).contains("A has 2 runs, and run 1 counts");
        assertThat(counted("mean_hr")).containsExactly("1 rest", "1 work");
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("run 1 counts");
        Files.writeString(study.resolve("code/protocol.yaml"), Studies.TWO_BLOCKS + "  combine_runs: true\n");
        assertThat(Cli.ok("analyze", study, "--quick").err()).contains("run 2 gives rest", "run 1 gives work");
        assertThat(counted("mean_hr")).containsExactly("1 work", "2 rest");
    }

    @Test
    void aBaselineThatIsLeftOutMakesNoRatio() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS.replace("[mean_hr]", "[mean_hr, ratio(mean_hr), hr_ratio]"));
        take(
                Files.writeString(folder.resolve("ectopic.txt"), ("800\n".repeat(10) + "500\n1100\n").repeat(4)),
                "A",
                "rest",
                "--as",
                "intervals");
        take(Studies.intervals(folder, 75), "A", "work");
        Cli.ok("analyze", study, "--quick");
        assertThat(counted("mean_hr")).containsExactly("1 work");
        assertThat(Cli.results(study, "indices"))
                .filteredOn(row -> row.get("index").contains("ratio"))
                .hasSize(4)
                .allMatch(row ->
                        row.get("value").isEmpty() && row.get("note").contains("the baseline block rest is left out"));
        assertThat(Cli.results(study, "quality").get(0)).containsEntry("flaws", "ectopic");
    }

    @Test
    void oneRecordingForTwoPeopleIsNamedAtImportAtMergeAndInTheReport() throws IOException {
        Path first = Studies.init(Files.createDirectory(folder.resolve("first")), Studies.TWO_BLOCKS);
        study = first;
        take(varied("a.txt", 1), "Ann", "rest");
        assertThat(take(varied("b.txt", 2), "Bob", "rest").err()).doesNotContain("same recording");
        assertThat(take(varied("copy.txt", 1), "Cy", "work", "--from", 10).err())
                .contains("\"Ann\" and \"Cy\" have the same recording", "copy.txt");
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        take(varied("b.txt", 2), "Di", "rest");
        assertThat(Cli.ok("merge", first, study).err()).contains("\"Bob\" and \"Di\" have the same recording");
        Cli.ok("analyze", first, "--quick");
        assertThat(first.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .containsPattern("Ann.{1,20}Cy.{1,8} have the same recording");
    }

    @Test
    void whatAFileLeftInDoubtStaysWithItsValuesInAStudy() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        take(
                Files.writeString(
                        folder.resolve("rr.csv"),
                        IntStream.rangeClosed(1, 50)
                                .mapToObj(i -> 0.8 * i + ",880\n")
                                .collect(Collectors.joining("", "time,RR\n", ""))),
                "A",
                "rest");
        Cli.ok("analyze", study, "--quick");
        assertThat(Cli.results(study, "indices").get(0).get("note")).contains("add up to 10 % more");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sex     | f f m m male       | \"male\" (P4)   | welch_t 4",
                "sex,sex | f,m f,m m,f m,f m,f | two columns    | welch_t 0",
                "sex     | 21 22 22 25 31     | \"31\" (P4)     | welch_t 0",
                "gender  | f f m m m          | no such column | welch_t 0",
                "sex     | fé Fe\u0301 ｍ m ?   | \"?\" (P4)      | welch_t 4"
            })
    void aFaultyColumnOfGroupsIsNamedAndCostsOnlyItsOwnTests(String headings, String cells, String warning, String test)
            throws IOException {
        study = Studies.init(
                folder, Studies.TWO_BLOCKS.replace("tests: [", "groups: [sex]\n  tests: [{compare: sex}, "));
        StringBuilder table = new StringBuilder("participant_id," + headings + "\n");
        for (int i = 0; i < 5; i++) {
            take(Studies.intervals(folder, 60 + 3 * i), "P" + i, "rest");
            take(Studies.intervals(folder, 66 + 6 * i), "P" + i, "work");
            table.append("sub-P" + i + "," + cells.split(" ", -1)[i] + "\n");
        }
        Files.writeString(study.resolve("participants.tsv"), table.toString().replace(',', '\t'));
        assertThat(Cli.ok("analyze", study, "--quick").err()).contains(warning);
        assertThat(Cli.results(study, "tests"))
                .extracting(row -> row.get("test") + " " + row.get("n"))
                .startsWith(test)
                .contains("paired_t 5");
    }
}
