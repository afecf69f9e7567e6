package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** R runs the script that a study's results come with. */
class RScriptTrial {
    @TempDir
    Path folder;

    private static void agrees(Path study, int tests) throws IOException, InterruptedException {
        Path results = study.resolve("derivatives/physiorun");
        Process r = new ProcessBuilder("Rscript", "tests.R")
                .directory(results.toFile())
                .redirectOutput(results.resolve("r.csv").toFile())
                .start();
        String errors = new String(r.getErrorStream().readAllBytes(), UTF_8);
        assertThat(r.waitFor()).as(errors).isZero();
        List<Map<String, String>> ours = Cli.results(study, "tests");
        assertThat(Cli.results(study, "r"))
                .hasSize(tests)
                .allSatisfy(theirs -> assertThat(ours)
                        .filteredOn(row -> Stream.of("index", "factor", "within", "test")
                                .allMatch(column -> row.get(column).equals(theirs.get(column))))
                        .anySatisfy(row -> assertThat(Cli.number(row, "p"))
                                .isCloseTo(
                                        Cli.number(theirs, "p"),
                                        withinPercentage(row.get("test").equals("mixed_model") ? 0.1 : 1e-5))));
    }

    @Test
    void groupsCovariatesAndMissingCells() throws IOException, InterruptedException {
        agrees(DesignsTest.study(folder, DesignsTest.TWO_GROUPS), 24);
    }

    @Test
    void everyOtherTestOfTheValues() throws IOException, InterruptedException {
        Path protocol = Files.writeString(folder.resolve("p.yaml"), """
            format: 1
            name: all
            channels: [ecg]
            assign: {arm: [x, y]}
            steps:
              - {block: a, duration: 40 s, condition: {task: 安静, pace: free}}
              - {block: b, duration: 40 s, condition: {task: work, pace: free}}
              - {block: c, duration: 40 s, condition: {task: 安静, pace: slow}, pace: {rate: 6}}
              - {block: d, duration: 40 s, condition: {task: work, pace: slow}, pace: {rate: 8}}
            analysis:
              indices: [rmssd]
              tests:
                - {compare: task, within: pace}
                - {compare: pace, test: wilcoxon}
                - {compare: pace, test: student_t}
                - {compare: task, test: friedman}
                - {compare: task, test: anova}
                - {compare: arm, within: task}
                - {cross: [pace, task]}
                - {ease_of_detecting: task, across: pace}
                - {correlate: [rmssd, mean_hr], keep: {index: sdnn, at_most: 70}}
            """);
        Cli.ok("demo", protocol, "--subjects", 7, "--out", folder.resolve("study"), "--quick");
        agrees(folder.resolve("study"), 16);
    }
}
