package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** What goes into a test, or an export, is what was meant. */
class MeantValuesTest {
    @TempDir
    Path folder;

    private Cli demo(String secondRating) throws IOException {
        Path protocol = Files.writeString(folder.resolve("ratings.yaml"), """
                format: 1
                name: ratings
                steps:
                  - {block: rest, duration: 5 s, condition: {task: rest}}
                  - {rate: How stressed are you, id: before, scale: 0 to 10}
                  - {block: work, duration: 5 s, condition: {task: work}}
                  - {id: after, SECOND}
                analysis: {indices: [rating], tests: [{compare: task}, {compare: task, test: mixed_model}]}
                """.replace("SECOND", secondRating));
        return Cli.ok("demo", protocol, "--subjects", 8, "--quick", "--out", folder.resolve("study"));
    }

    @ParameterizedTest
    @CsvSource({
        "'rate: How stressed are you, scale: 0 to 10', true",
        "'rate: How sleepy are you, scale: 0 to 10', false",
        "'rate: How stressed are you, scale: 1 to 3', false"
    })
    void ratingsAreComparedOnlyIfTheyAreOneQuestion(String second, boolean same) throws IOException {
        assertThat(demo(second).err().contains("\"after\" and \"before\" are different questions"))
                .isNotEqualTo(same);

        assertThat(Cli.results(folder.resolve("study"), "tests").stream()
                        .anyMatch(row -> !row.get("p").isEmpty()))
                .isEqualTo(same);
    }

    @Test
    void aShortFileCountsAsItsBlockOnlyWithANote() throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS.replace("work, duration: 40 s", "work, duration: 5 min"));
        for (String block : List.of("rest", "work")) {
            Cli.ok("import", study, Studies.intervals(folder, 60), "--subject", "A", "--block", block);
        }
        Cli.ok("analyze", study, "--quick");

        assertThat(Cli.results(study, "indices"))
                .extracting(row -> row.get("note").contains("lasted 40 s, and the protocol gives it 300 s"))
                .containsExactly(false, true);
    }

    @Test
    void theOrderOfAManifestsRowsChangesNothing() throws IOException {
        List<String> rows = new ArrayList<>();
        for (String row : List.of(
                "60,A,rest,20", "63,a,work,21", "66,A,rest,20", "69,A,work,20", "72,B,work,30", "75,B,rest,30")) {
            rows.add(Studies.intervals(folder, Integer.parseInt(row.substring(0, 2)))
                            .toString()
                    + row.substring(2));
        }
        Set<String> outcomes = new HashSet<>();
        for (int seed = 0; seed < 4; seed++) {
            Collections.shuffle(rows, new Random(seed));
            Path study = Studies.init(
                    Files.createDirectory(folder.resolve("order" + seed)),
                    Studies.TWO_BLOCKS + "participants: {age: 18 to 99}\n");
            Cli.ok(
                    "import",
                    study,
                    "--manifest",
                    Files.writeString(
                            study.resolveSibling("all.csv"), "file,subject,block,age\n" + String.join("\n", rows)));
            Cli.ok("analyze", study, "--quick");
            outcomes.add(Cli.results(study, "indices") + Files.readString(study.resolve("participants.tsv")));
            assertThat(Cli.results(study, "indices"))
                    .filteredOn(row -> row.get("included").equals("true"))
                    .extracting(row -> Math.round(Cli.number(row, "value")))
                    .containsExactly(66L, 69L, 75L, 72L);
        }

        assertThat(outcomes).hasSize(1);
    }

    @Test
    void aFileFromAMacIsFoundByTheNameThatIsTypedAndImportedOnce() throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        Path fromAMac = Files.move(
                Studies.intervals(folder, 60),
                Files.createDirectory(folder.resolve("Mu\u0308ller")).resolve("Zoe\u0308.txt"));
        Path manifest = Files.writeString(folder.resolve("all.csv"), "file,subject,block\nMüller/Zoë.txt,A,rest\n");

        Cli.ok("indices", folder.resolve("Müller/Zoë.txt"), "--index", "mean_hr");
        Cli.ok("import", study, "--manifest", manifest);
        Files.move(fromAMac, fromAMac.resolveSibling("Zoë.txt"));
        Cli.ok("import", study, "--manifest", manifest);

        assertThat(Studies.runs(study)).containsExactly("A 1");
    }

    @Test
    void oneWildSampleLeavesAnExportedEcgAsItWas() throws IOException {
        Path study = Studies.init(folder, Studies.TWO_BLOCKS);
        DoubleUnaryOperator ecg = i -> Math.exp(-Math.pow(i % 200 - 100, 2) / 12) + 0.01 * Math.sin(i);
        Path file = Files.write(
                folder.resolve("ecg.txt"),
                IntStream.range(0, 10_000)
                        .mapToObj(i -> Words.number(i == 4321 ? 999_999 : ecg.applyAsDouble(i), 5))
                        .toList());
        Cli.ok("import", study, file, "--subject", "A", "--block", "rest", "--as", "ecg", "--rate", 250);

        assertThat(Cli.ok("export", study, "--format", "edf", "--out", folder.resolve("out"))
                        .err())
                .contains("1 sample");

        Signal exported = new RecordingFiles()
                .load(Disk.list(folder.resolve("out")).get(0), ReadOptions.NONE)
                .recording()
                .signal(Channel.ECG)
                .orElseThrow();
        IntStream.range(0, 4000)
                .forEach(i -> assertThat(exported.samples()[i]).isCloseTo(ecg.applyAsDouble(i), within(1e-4)));
    }
}
