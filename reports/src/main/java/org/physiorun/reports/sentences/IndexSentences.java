package org.physiorun.reports.sentences;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.Words;

/** The sentences of the tests that set indices against each other, or against a limit. */
final class IndexSentences {
    private IndexSentences() {}

    static List<String> cases(TestOutcome outcome) {
        String both = ResultSentences.capital(outcome.indices().get(1).label()) + " and "
                + outcome.indices().get(0).label();
        StatisticalQuestion question = outcome.test().asked();
        Function<TestRow, String> finding = row -> row.reason().isPresent()
                ? "could not be compared: " + ResultSentences.why(row)
                : question instanceof StatisticalQuestion.Agree agree
                        ? "agreed to within " + Words.exact(agree.tolerance()) + " "
                                + outcome.indices().get(0).unit() + " in " + TestStatisticsText.count(row, "case")
                        : (!row.isSignificant()
                                        ? "were not clearly related"
                                        : row.isPositive() ? "rose together" : "went opposite ways")
                                + " (" + TestStatisticsText.effect(row) + "; " + TestStatisticsText.p(row) + "; "
                                + Words.count(row.n(), "case") + ")";
        List<String> sentences = new ArrayList<>(List.of(both + " " + finding.apply(outcome.main())
                + ResultSentences.setting(outcome.main().head().within()) + "."));
        (question instanceof StatisticalQuestion.Agree agree
                        ? agree.keep()
                        : ((StatisticalQuestion.Correlate) question).keep())
                .ifPresent(keep -> sentences.add("Keeping only the cases with "
                        + Indices.named(keep.index()).label() + " at most " + Words.exact(keep.atMost()) + ", they "
                        + finding.apply(outcome.rows().get(1)) + "."));
        outcome.rows(TestRow.Role.BESIDE).stream()
                .filter(row ->
                        row.procedure() == Procedure.PEARSON && row.reason().isEmpty())
                .forEach(row -> sentences.add("Taking one mean for each person: " + TestStatisticsText.effect(row)
                        + "; " + TestStatisticsText.p(row) + "."));
        return sentences;
    }

    static List<String> eachPerson(TestOutcome outcome) {
        TestRow.Head head = outcome.main().head();
        TestRow person = outcome.rows(TestRow.Role.PERSON).get(0);
        boolean slopes = outcome.test().asked() instanceof StatisticalQuestion.Slopes;
        String claim = slopes
                ? "The RSA slope was significantly steeper in " + head.a() + " than in "
                        + person.head().b()
                : ResultSentences.capital(outcome.indices().get(0).label()) + " and "
                        + outcome.indices().get(1).label() + " rose and fell together significantly"
                        + (head.a().isEmpty() ? "" : ", during the " + head.a() + ",");
        DoubleSummaryStatistics range = outcome.rows(TestRow.Role.PERSON).stream()
                .flatMap(row -> row.estimate().stream())
                .mapToDouble(Estimate::value)
                .summaryStatistics();
        return List.of(
                claim + " in " + TestStatisticsText.count(outcome.main(), "person") + ".",
                "The opposite held in " + TestStatisticsText.hits(outcome.rows().get(1)) + ". "
                        + (slopes ? "The difference in bpm/s" : "Their r") + " went from "
                        + NumberFormats.fixed(range.getMin(), 2) + " to " + NumberFormats.fixed(range.getMax(), 2)
                        + ".");
    }

    static List<String> detection(TestOutcome outcome) {
        List<String> sentences = new ArrayList<>();
        for (TestRow row : outcome.rows(TestRow.Role.PLANNED)) {
            String index =
                    ResultSentences.capital(Indices.named(row.head().index()).label());
            sentences.add(
                    row.reason().isPresent()
                            ? index + " could not be judged: " + ResultSentences.why(row) + "."
                            : index + " picked out stage " + row.head().a()
                                    + (!row.isSignificant()
                                            ? " not clearly better"
                                            : row.isPositive() ? " better" : " worse")
                                    + " than chance, which is 0.5 (mean AUC "
                                    + TestStatisticsText.estimate(row.estimate().orElseThrow(), "") + "; "
                                    + TestStatisticsText.p(row)
                                    + "; " + Words.count(row.n(), "person") + ").");
        }
        for (TestRow row : outcome.rows(TestRow.Role.BESIDE)) {
            sentences.add("Stage " + row.head().a() + " by "
                    + Indices.named(row.head().index()).label()
                    + (row.head().a().equals(outcome.main().head().a())
                            ? " at each person's cut-off"
                            : ", among the epochs that are left")
                    + ": " + row.head().b()
                    + row.estimate()
                            .map(share -> " " + Math.round(100 * share.value()) + " % on average.")
                            .orElse(" could not be worked out."));
        }
        outcome.rows(TestRow.Role.PAIR).stream()
                .filter(row -> row.reason().isEmpty())
                .forEach(row ->
                        sentences.add("AUC of " + Indices.named(row.head().a()).label() + " less that of "
                                + Indices.named(row.head().b()).label() + ": "
                                + TestStatisticsText.estimate(row.estimate().orElseThrow(), "") + "; "
                                + TestStatisticsText.p(row) + "."));
        return sentences;
    }

    static List<String> description(TestOutcome outcome) {
        TestRow row = outcome.main();
        Index index = outcome.indices().get(0);
        return List.of(ResultSentences.capital(index.label())
                + ResultSentences.setting(row.head().within())
                + (row.head().within().levels().isEmpty() ? "" : ",") + " was on average "
                + TestStatisticsText.estimate(row.estimate().orElseThrow(), index.unit()) + " ("
                + (row.statistic().isPresent()
                        ? "SD " + NumberFormats.rounded(row.statistic().getAsDouble()) + "; "
                        : "")
                + Words.count(row.n(), "person") + ").");
    }

    static List<String> tally(TestOutcome outcome) {
        Stream<String> parts = outcome.rows().stream()
                .map(row -> (outcome.indices().isEmpty() || row.head().a().isEmpty()
                                ? ResultSentences.tallied(outcome, row)
                                : "in the group " + Words.quote(row.head().a()))
                        + ": "
                        + (row.reason().isPresent()
                                ? row.reason().get()
                                : row.procedure() == Procedure.MEAN
                                        ? "mean "
                                                + TestStatisticsText.estimate(
                                                        row.estimate().orElseThrow(), "") + " ("
                                                + Words.count(row.n(), "person") + ")"
                                        : TestStatisticsText.count(row, "person")));
        return List.of((outcome.test().asked() instanceof StatisticalQuestion.Count count
                        ? "These are the people whose "
                                + outcome.indices().get(0).label() + " reached "
                                + Words.exact(count.atLeast()) + " at some time"
                                + ResultSentences.setting(outcome.main().head().within()) + ". "
                        : "")
                + parts.map(ResultSentences::capital).collect(Collectors.joining(". ")) + ".");
    }
}
