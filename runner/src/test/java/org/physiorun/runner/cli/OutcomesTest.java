package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.engine.MarkerSender;
import org.physiorun.runner.engine.ScriptedRun;
import org.physiorun.runner.engine.SoundOutput;

/** Whole analyses of steady hearts, whose tests can be worked by hand. */
class OutcomesTest {
    private static final String CROSSED = """
            format: 1
            name: crossed
            channels: [ecg]
            steps:
              - {block: a, duration: 40 s, condition: {posture: sit, task: rest}}
              - {block: b, duration: 40 s, condition: {posture: stand, task: rest}}
              - {block: c, duration: 40 s, condition: {posture: sit, task: work}}
              - {block: d, duration: 40 s, condition: {posture: stand, task: work}}
            analysis:
              indices: [mean_hr, mean_rr]
              groups: [sex]
              tests: [TESTS]
            """;
    private static final int[][] BPM = {{60, 66, 63, 72}, {69, 78, 72, 87}, {75, 87, 81, 96}, {90, 99, 96, 111}};

    @TempDir
    Path folder;

    private Path study;

    private void record(String tests) throws IOException {
        study = Studies.init(folder, CROSSED.replace("TESTS", tests));
        StringBuilder manifest = new StringBuilder("file,subject,block\n");
        for (int i = 0; i < 16; i++) {
            manifest.append(Studies.intervals(folder, BPM[i / 4][i % 4]).getFileName() + ",P" + i / 4 + ","
                    + "abcd".charAt(i % 4) + "\n");
        }
        Cli.ok("import", study, "--manifest", Files.writeString(folder.resolve("m.csv"), manifest));
        Files.writeString(
                study.resolve("participants.tsv"), "participant_id\tsex\nsub-P3\tm\nsub-P0\tf\nsub-P2\tM\nsub-P1\tf\n");
    }

    private Map<String, String> row(String test, String factor) throws IOException {
        Cli.ok("analyze", study, "--quick");
        return Cli.results(study, "tests").stream()
                .filter(row -> row.get("test").equals(test) && row.get("factor").equals(factor))
                .findFirst()
                .orElseThrow();
    }

    /** The differences of differences are 3, 6, 3 and 6: t = 4.5 / (√3 / 2), and F = t² = 27. */
    @Test
    void anInteractionIsTheSquareOfItsContrastsT() throws IOException {
        record("{cross: [posture, task], indices: [mean_hr]}");
        assertThat(Cli.number(row("rm_anova", "posture:task"), "statistic")).isCloseTo(27, within(1e-4));
    }

    /** In block a the women have 60 and 69, and the men 75 and 90: t = −18 / √(40.5 / 2 + 112.5 / 2). */
    @Test
    void groupsComeFromTheParticipantsTableById() throws IOException {
        record("{compare: sex, where: {posture: sit, task: rest}, indices: [mean_hr]}");
        assertThat(Cli.number(row("welch_t", "sex"), "statistic")).isCloseTo(-18 / Math.sqrt(76.5), within(1e-5));
    }

    @Test
    void eachPersonsBestLevelAndWhoReachedALimitAreCounted() throws IOException {
        record(
                "{best: posture, highest: mean_hr}, {count: mean_hr, at_least: 90.5}, {describe: [mean_hr], where: {posture: sit, task: rest}}");
        assertThat(Cli.ok("analyze", study, "--quick").out())
                .contains("highest in stand: in 4 of 4", "2 of 4 people", "on average 73.5");
    }

    /** Without P3, standing less sitting at rest is 6, 9 and 12: t = −9 / √3. */
    @ParameterizedTest
    @ValueSource(strings = {"excluded", "damaged", "absent"})
    void aMissingCellGivesTheSameResultHoweverItIsMissing(String how) throws IOException {
        record("{compare: posture, where: {task: rest}, indices: [mean_hr]}");
        Study open = Study.open(study);
        Run run = open.runs().get(3);
        Path events = run.folder().resolve(run.stem() + "_events.tsv");
        switch (how) {
            case "excluded" -> new RunChoices(open).review(run, edits -> List.of(ReviewEdit.exclusion("b", "coughed")));
            case "damaged" -> Files.writeString(run.folder().resolve(run.task() + "_acq-b_run-1_beh.tsv"), "x");
            default -> Files.writeString(events, Files.readString(events).replaceAll(".*\tb\t.*\n", ""));
        }
        assertThat(Cli.number(row("paired_t", "posture"), "statistic")).isCloseTo(-9 / Math.sqrt(3), within(1e-5));
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .containsPattern("(?s)id=\"left-out\".*P3");
    }

    @Test
    void onlyWhatChangedIsComputedAgainAndADamagedCacheIsNotBelieved() throws IOException {
        record("{compare: posture}");
        Cli.ok("analyze", study, "--quick");
        Path results = study.resolve("derivatives");
        Map<String, Integer> first = Cli.snapshot(results);
        List<Path> kept = Disk.list(results.resolve("physiorun/.cache"));
        byte[] bytes = Files.readAllBytes(kept.get(1));
        Arrays.fill(bytes, 80, 88, (byte) 0x40);
        Files.write(kept.get(1), bytes);
        Files.setLastModifiedTime(kept.get(0), FileTime.fromMillis(0));
        Cli.ok("analyze", study, "--quick");
        assertThat(Cli.snapshot(results)).isEqualTo(first);
        Study open = Study.open(study);
        new RunChoices(open).review(open.runs().get(2), edits -> List.of(ReviewEdit.exclusion("", "asleep")));
        assertThat(row("paired_t", "posture")).containsEntry("n", "3");
        assertThat(Files.getLastModifiedTime(kept.get(0)).toMillis()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{cross: [posture]}|two",
                "{compare: sexx}|sex",
                "{compare: posture, where: {task: nap}}|nap",
                "{correlate: [mean_hr, rmsd]}|rmssd",
                "{detect: [3], high: heart_ra, low: nothing}|nothing"
            })
    void aMistakeInAPlanIsNamedWithItsLine(String test, String named) throws IOException {
        Cli result = Cli.run("check", Files.writeString(folder.resolve("p.yaml"), CROSSED.replace("TESTS", test)));
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("line 12", named);
    }

    /** Three sums are answered, two of them rightly, each 2 s after it is posed. */
    @Test
    void tasksAndRatingsAreResults() throws IOException {
        Study tasks = Study.create(folder.resolve("tasks"), ProtocolFile.parse("t", """
                format: 1
                name: tasks
                steps:
                  - {block: a, duration: 30 s, arithmetic: {operation: add, first: 2 to 2, second: 3 to 3}}
                  - {rate: "How hard?", id: hard, scale: 1 to 5}
                analysis: {indices: [sums_answered, sums_correct, sums_time, rating]}
                """, Indices.VOCABULARY));
        new ScriptedRun()
                .reply(2, "5")
                .reply(4, "5")
                .reply(6, "6")
                .reply(31, "4")
                .play(tasks, List.of(), MarkerSender.NONE, SoundOutput.SILENT);
        Cli.ok("analyze", tasks.root(), "--quick");
        assertThat(Cli.results(tasks.root(), "indices").stream()
                        .mapToDouble(row -> Cli.number(row, "value"))
                        .toArray())
                .containsExactly(new double[] {30, 200.0 / 3, 2, 4}, within(1e-6));
    }
}
