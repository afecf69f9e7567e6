package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Designs of groups, covariates and missing cells, from a study's files to its table and its report. */
class DesignsTest {
    static final String TWO_GROUPS = """
            format: 1
            name: groups
            channels: [ecg]
            sessions: [before, after]
            steps:
              - {block: rest, duration: 40 s}
            analysis:
              indices: [mean_hr, mean_rr]
              groups: [group]
              adjust_across_indices: holm
              tests:
                - cross: [session, group]
                - {cross: [group, session], covariates: [age]}
                - {compare: group, where: {session: after}, covariates: [age]}
                - {compare: session, test: mixed_model}
                - {cross: [session, group], test: mixed_model}
                - {compare: session, equivalent_within: 12}
            """;
    /** ID, group, age, and bpm before and after. The last has no second visit. */
    private static final List<String> PEOPLE = List.of(
            "A a 20 60 72",
            "B a 31 63 78",
            "C a 25 69 78",
            "D a 44 57 72",
            "E b 22 66 63",
            "F b 38 72 75",
            "G b 29 60 57",
            "H b 35 75 0");

    @TempDir
    Path folder;

    static Path study(Path folder, String protocol) throws IOException {
        Path study = Studies.init(folder, protocol);
        StringBuilder manifest = new StringBuilder("file,subject,block,session,group,age\n");
        for (String person : PEOPLE) {
            String[] cells = person.split(" ", -1);
            for (int visit = 0; visit < 2 && !cells[3 + visit].equals("0"); visit++) {
                manifest.append(String.join(
                                ",",
                                Studies.intervals(folder, Integer.parseInt(cells[3 + visit]))
                                        .getFileName()
                                        .toString(),
                                cells[0],
                                "rest",
                                visit == 0 ? "before" : "after",
                                cells[1],
                                cells[2]))
                        .append('\n');
            }
        }
        Cli.ok("import", study, "--manifest", Files.writeString(folder.resolve("all.csv"), manifest));
        Cli.ok("analyze", study, "--quick");
        return study;
    }

    private static Map<String, String> row(Path study, String index, String test, String factor) throws IOException {
        return Cli.results(study, "tests").stream()
                .filter(row -> row.get("index").equals(index)
                        && row.get("test").equals(test)
                        && row.get("factor").equals(factor))
                .findFirst()
                .orElseThrow();
    }

    private static String report(Path study) throws IOException {
        return StringEscapeUtils.unescapeHtml4(Files.readString(study.resolve("derivatives/physiorun/report.html")));
    }

    /** The changes are 12, 15, 9, 15 and −3, 3, −3. They differ by 13.75, with a pooled variance of 48.75 / 5. They have ties, so R's wilcox.test gives p = 0.0477. */
    @Test
    void groupsByVisitsIsTheTTestOfTheChanges() throws IOException {
        Path study = study(folder, TWO_GROUPS);
        Map<String, String> both = row(study, "mean_hr", "mixed_anova", "session:group");
        assertThat(Cli.number(both, "statistic")).isCloseTo(13.75 * 13.75 / (9.75 * (1 / 4.0 + 1 / 3.0)), within(1e-6));
        assertThat(both).containsEntry("n", "7").containsEntry("df2", "5");
        assertThat(both.get("note")).contains("left out: H");
        double other = Cli.number(row(study, "mean_rr", "mixed_anova", "session:group"), "p");
        double own = Cli.number(both, "p");
        assertThat(Cli.number(both, "p_family"))
                .isCloseTo(own < other ? 2 * own : Math.max(own, 2 * other), within(1e-12));
        assertThat(row(study, "mean_hr", "mixed_model", "session")).containsEntry("n", "8");
        assertThat(row(study, "mean_hr", "ancova", "group"))
                .containsEntry("df2", "4")
                .containsEntry("within", "session=after");
        assertThat(row(study, "mean_hr", "pitman_morgan", "session")).containsEntry("df1", "5");
        assertThat(report(study))
                .contains(
                        "In a, the change from before to after was 12.8 bpm",
                        "The change in a less that in b was 13.8 bpm",
                        "Mean age was 30.5",
                        "across its indices by Holm's method",
                        "allowing for age",
                        "2 could not be used: 2 (the session was not recorded)");
        assertThat(Cli.results(study, "robustness"))
                .extracting(row -> row.get("choice") + " " + row.get("same_answer"))
                .contains("as planned true", "a rank test true", "without A true")
                .doesNotContain("without H true");
    }

    @Test
    void theMethodsFollowSettingsThatAreNotTheDefaults() throws IOException {
        String text = report(
                study(
                        folder,
                        TWO_GROUPS.replace(
                                "[mean_hr, mean_rr]",
                                "[mean_hr, hf, sdnn, sampen]\n  correction: false\n  settings: {hf_high: 0.5, lf_high: 0.12, detrend_lambda: 300, sampen_r: 0.15}")));
        assertThat(text)
                .contains("HF 0.12 to 0.5 Hz", "(λ = 300)", "within 0.15 SD", "No beat was corrected")
                .doesNotContain("0.15 to 0.4", "Lipponen");
    }

    @Test
    void aPublishedClaimGetsAVerdict() throws IOException {
        String text = report(study(folder, TWO_GROUPS.replaceFirst("(?s)  adjust_across.*", """
              tests:
                - {compare: group, where: {session: after}, indices: [mean_hr], found: [{value: 75, of: a, n: 4}, {value: 120, of: a}, {value: 75, of: a, n: 40}, {higher: b, n: 40}, {higher: b, n: 2}]}
            """)));
        assertThat(Pattern.compile(">((not )?reproduced|too few people to say)<")
                        .matcher(text)
                        .results()
                        .map(found -> found.group(1)))
                .containsExactly(
                        "reproduced",
                        "not reproduced",
                        "too few people to say",
                        "too few people to say",
                        "not reproduced");
    }

    @Test
    void orderIsTestedOnlyWhereItVaries() throws IOException {
        for (String order : List.of("counterbalanced", "fixed")) {
            Path study = folder.resolve(order);
            Cli.ok(
                    "demo",
                    Files.writeString(
                            folder.resolve("p.yaml"),
                            Studies.TWO_BLOCKS
                                    .replace("  - {block", "      - {block")
                                    .replace("steps:", "steps:\n  - order: " + order + "\n    steps:")),
                    "--subjects",
                    6,
                    "--out",
                    study,
                    "--quick");
            assertThat(Cli.results(study, "tests").stream()
                            .filter(row -> row.get("test").equals("order_effect"))
                            .map(row -> row.get("df1") + " " + row.get("df2")))
                    .isEqualTo(order.equals("fixed") ? List.of() : List.of("1 4"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{compare: session, covariates: [age]}|test: mixed_model",
                "{compare: group, test: mixed_model}|cannot be paired",
                "{cross: [group, outcome]}|two groups cannot be crossed",
                "{compare: session, equivalent_within: 2, test: wilcoxon}|a test of its own"
            })
    void aTestThatDoesNotFitItsDesignIsRefused(String test, String advice) throws IOException {
        assertThat(Cli.run("check", Files.writeString(folder.resolve("p.yaml"), TWO_GROUPS + "    - " + test + "\n"))
                        .err())
                .contains(advice);
    }

    /** For the seven changes, R's t.test gives p = 0.061. Without E's it gives 0.034, and without A's 0.14. */
    @Test
    void anAnswerThatHangsOnOnePersonIsShownTo() throws IOException {
        Path study = study(
                folder,
                TWO_GROUPS
                        .replace("- cross: [session, group]", "- compare: session")
                        .replace("[mean_hr, mean_rr]", "[mean_hr]"));
        assertThat(Cli.results(study, "robustness"))
                .extracting(row -> row.get("choice") + " " + row.get("same_answer"))
                .contains("without E false", "without A true");
    }
}
