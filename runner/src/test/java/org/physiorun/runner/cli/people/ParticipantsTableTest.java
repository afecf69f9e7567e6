package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;

/** What participants.tsv gives the tests, as people type it and as other programs save it. */
class ParticipantsTableTest {
    private static final String PROTOCOL = """
            format: 1
            name: small
            channels: [ecg]
            steps: [{block: rest, duration: 40 s}]
            analysis: {indices: [mean_hr], groups: [arm], tests: [{compare: arm}, {compare: arm, covariates: [age]}]}
            """;

    @TempDir
    Path folder;

    private Path study;

    /** Eight people, P-0 to P-7, whose hearts beat at 60, 63 … 81 bpm. Gives the warnings. */
    private String analyse(String more, String arms, String ages) throws IOException {
        study = Studies.init(folder, PROTOCOL + more);
        StringBuilder manifest = new StringBuilder("file,subject,block\n");
        StringBuilder table = new StringBuilder("participant_id\tarm\tage\n");
        for (int i = 0; i < 8; i++) {
            manifest.append(Studies.intervals(folder, 60 + 3 * i).getFileName() + ",P-" + i + ",rest\n");
            table.append((i % 2 == 0 ? "sub-P-" : "p-") + i + "\t" + arms.split(" ", -1)[i] + "\t"
                    + ages.split(" ", -1)[i] + "\n");
        }
        Cli.ok("import", study, "--manifest", Files.writeString(folder.resolve("all.csv"), manifest));
        Files.writeString(study.resolve("participants.tsv"), table);
        return Cli.ok("analyze", study, "--quick").err();
    }

    private Map<String, String> row(String test) throws IOException {
        return Cli.results(study, "tests").stream()
                .filter(row -> row.get("test").equals(test))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"#N/A", "#NULL!", ".", "#DIV/0!", "NA", "-9.0"})
    void aMarkForNoValueMakesNoGroup(String mark) throws IOException {
        analyse("missing: [-9]\n", "a a a b b b " + mark + " " + mark, "20 31 25 40 22 37 29 33");

        assertThat(row("welch_t")).containsEntry("n", "6");
        assertThat(Cli.number(row("welch_t"), "estimate")).isCloseTo(63 - 72, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "~~ | 1 1.0 １ 01 2 2.0 2 2 | 1",
                "participants: {arm: ['1.1', '1.10']} | 1.1 1.1 1.1 1.1 1.10 1.10 1.10 1.10 | 1.1",
                "participants: {arm: [NA, EU]} | NA NA na NA EU EU EU EU | NA",
                "participants: {arm: [+tea, -tea]} | '+tea +tea +tea +tea '-tea -tea -tea -tea | '+tea"
            })
    void cellsThatMeanTheSameAreOneGroup(String more, String arms, String first) throws IOException {
        assertThat(analyse(more + "\n", arms, "20 31 25 40 22 37 29 33")).doesNotContain("participants.tsv");

        assertThat(row("welch_t")).containsEntry("n", "8").containsEntry("a", first);
        assertThat(Cli.number(row("welch_t"), "estimate")).isCloseTo(-12, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"'participants: {age: 18 to 99}', 7, true", "'missing: [999]', 7, false", "'', 8, true"})
    void anAgeOf999IsLeftOutWhereTheProtocolSaysSoAndElseNamed(String more, String people, boolean named)
            throws IOException {
        String warnings = analyse(more + "\n", "a a a a b b b b", "20 31 25 999 22 37 29 33");

        assertThat(row("ancova")).containsEntry("n", people);
        assertThat(warnings.contains("\"999\" of P-3")).isEqualTo(named);
    }

    @Test
    void rowsTypedByHandAreChangedAndWithdrawnAsTheyAreAnalysed() throws IOException {
        analyse("", "a a a a b b b b", "20 31 25 40 22 37 29 33");

        Cli.ok("people", study, "--subject", "P-1", "--set", "age=32");
        Cli.ok("withdraw", study, "--subject", "P-2", "--yes");
        Cli.ok("withdraw", study, "--subject", "P-3", "--yes");

        assertThat(Cli.rows(study.resolve("participants.tsv")))
                .extracting(row -> row.get("age"))
                .containsExactly("20", "32", "22", "37", "29", "33");
    }

    @Test
    void aTableThatCannotBeReadKeepsNoRunFromBeingSaved() throws IOException {
        study = Studies.init(folder, PROTOCOL);
        Files.writeString(study.resolve("participants.tsv"), "partici");

        assertThat(Studies.record(study, "A").err()).contains("participants.tsv", "Every run is saved");

        Files.writeString(study.resolve("participants.tsv"), "participant_id\n");
        Cli.ok("analyze", study, "--quick");
        assertThat(study.resolve("participants.tsv")).content(UTF_8).contains("sub-A");
    }
}
