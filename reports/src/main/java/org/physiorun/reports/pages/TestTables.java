package org.physiorun.reports.pages;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.reports.sentences.NumberFormats;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.reports.sentences.TestStatisticsText;

/** Every test of the report, with the descriptives of its own people. */
record TestTables(StudyResults results) {
    List<PagePart> parts() {
        if (results.outcomes().isEmpty()) {
            return List.of();
        }
        return Stream.<PagePart>concat(
                        Stream.of(
                                PagePart.Text.quiet(
                                        "The planned test is marked ●. Means and SDs are of the people in that row's test. Full precision is in tests.csv.")),
                        results.outcomes().stream()
                                .map(outcome -> new PagePart.Fold(
                                        ResultSentences.capital(ResultSentences.topic(outcome)),
                                        summary(outcome),
                                        List.of(table(outcome)))))
                .toList();
    }

    private static String summary(TestOutcome outcome) {
        TestRow row = outcome.answer();
        return row.procedure().label()
                + (row.p().isPresent() && outcome.rows(TestRow.Role.PLANNED).size() == 1
                        ? ", " + TestStatisticsText.p(row)
                        : "")
                + (outcome.failedAssumptions().isEmpty() ? "" : " · an assumption fails");
    }

    private static Table table(TestOutcome outcome) {
        List<OutcomeDetail.Pair> pairs =
                outcome.detail() instanceof OutcomeDetail.Levels levels ? levels.pairs() : List.of();
        Stream<TestRow> effects = outcome.detail() instanceof OutcomeDetail.Ease ease
                ? ease.effects().stream().map(OutcomeDetail.Pair::row)
                : Stream.empty();
        return new Table(
                List.of("Test", "Of", "n", "Estimate (95 % CI)", "Statistic", "p", "Effect size (95 % CI)"),
                Set.of(2, 5),
                Stream.concat(outcome.rows().stream(), effects)
                        .filter(row -> row.procedure() != Procedure.PITMAN_MORGAN || pairs.isEmpty())
                        .map(row -> cells(row, of(outcome, row, pairs)))
                        .toList());
    }

    private static String of(TestOutcome outcome, TestRow row, List<OutcomeDetail.Pair> pairs) {
        TestRow.Head head = row.head();
        if (row.procedure() == Procedure.F_VARIANCE
                && outcome.detail() instanceof OutcomeDetail.Levels levels
                && levels.paired()) {
            return "not valid for paired values: go by Pitman–Morgan";
        }
        if (row.procedure() == Procedure.ORDER) {
            return "the place in the run";
        }
        if (row.procedure() == Procedure.CONTRAST && outcome.detail() instanceof OutcomeDetail.Cells) {
            return head.a() + " − " + head.b()
                    + (head.role() == TestRow.Role.PAIR
                            ? ResultSentences.setting(head.within())
                            : ", of the second level less the first");
        }
        if (outcome.test().asked().covariates().contains(head.factor())) {
            return head.factor();
        }
        if (row.procedure() == Procedure.SHAPIRO_WILK) {
            return head.b().isEmpty() ? head.a() : "the differences";
        }
        Optional<List<LevelSample>> samples = pairs.stream()
                .filter(pair -> pair.row().head().equals(head))
                .findFirst()
                .map(pair -> List.of(pair.a(), pair.b()))
                .or(() -> outcome.detail() instanceof OutcomeDetail.Levels levels && head.role() == TestRow.Role.PLANNED
                        ? Optional.of(levels.samples())
                        : Optional.empty());
        return samples.map(all -> all.stream().map(TestTables::described).collect(Collectors.joining("; ")))
                .orElseGet(() -> Stream.of(
                                        head.subject(),
                                        outcome.detail() instanceof OutcomeDetail.Cells
                                                ? head.factor().replace(":", " × ")
                                                : outcome.detail() instanceof OutcomeDetail.Rocs
                                                                || outcome.indices()
                                                                        .isEmpty()
                                                        ? head.index()
                                                        : "",
                                        head.a(),
                                        head.b())
                                .filter(text -> !text.isEmpty())
                                .collect(Collectors.joining(", "))
                        + (outcome.detail() instanceof OutcomeDetail.Ease
                                ? ResultSentences.setting(head.within())
                                : ""));
    }

    private static String described(LevelSample sample) {
        return sample.name()
                + sample.summary()
                        .map(summary ->
                                " " + NumberFormats.rounded(summary.mean().value())
                                        + (summary.sd().isPresent()
                                                ? " (SD "
                                                        + NumberFormats.rounded(
                                                                summary.sd().getAsDouble()) + ")"
                                                : ""))
                        .orElse("");
    }

    private static List<String> cells(TestRow row, String of) {
        return List.of(
                (row.head().role() == TestRow.Role.PLANNED ? "● " : "")
                        + row.procedure().label(),
                of,
                Integer.toString(row.n()),
                row.reason().or(() -> row.estimate().map(TestTables::figure)).orElse(Table.NONE)
                        + (row.procedure() == Procedure.TOST && row.reason().isEmpty() ? ", at 90 %" : ""),
                row.statistic().isEmpty()
                        ? Table.NONE
                        : TestStatisticsText.statistic(row)
                                + (row.epsilon().orElse(1) < 1
                                        ? ", ε = "
                                                + NumberFormats.fixed(
                                                        row.epsilon().getAsDouble(), 2)
                                        : ""),
                row.p().isEmpty()
                        ? Table.NONE
                        : NumberFormats.p(row.reportedP().orElseThrow())
                                + (row.head().role() == TestRow.Role.PAIR
                                                || row.pFamily().isPresent()
                                        ? " (adj.)"
                                        : ""),
                row.effect().isEmpty()
                        ? Table.NONE
                        : row.procedure().effectSymbol() + " "
                                + figure(row.effect().get()));
    }

    static String figure(Estimate estimate) {
        return NumberFormats.rounded(estimate.value())
                + estimate.interval()
                        .map(ends -> " (" + NumberFormats.interval(ends) + ")")
                        .orElse("");
    }
}
