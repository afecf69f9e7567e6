package org.physiorun.reports.sentences;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.Words;

/** The sentences of the tests of a factor's levels. */
public final class LevelSentences {
    private static final int MOST_PAIRS_NAMED = 6;

    private LevelSentences() {}

    /** "12" alone says little, so a level that is a number gets its factor. */
    private static String level(TestRow row, String level) {
        return level.matches("[\\d.]+") ? row.head().factor() + " " + level : level;
    }

    static List<String> levels(TestOutcome outcome, OutcomeDetail.Levels levels) {
        TestRow row = outcome.answer();
        Index index = outcome.indices().get(0);
        String what = ResultSentences.capital(index.label());
        String setting = ResultSentences.setting(row.head().within()) + allowingFor(outcome);
        boolean two = levels.samples().size() == 2;
        String between = " between "
                + (two
                        ? level(row, row.head().a()) + " and "
                                + level(row, row.head().b())
                        : "the levels of " + row.head().factor());
        List<String> sentences = new ArrayList<>();
        if (row.reason().isPresent()) {
            sentences.add(what + " could not be compared" + between + setting + ": " + ResultSentences.why(row) + ".");
        } else if (outcome.test().asked() instanceof StatisticalQuestion.Compare compare
                && compare.equivalentWithin().isPresent()) {
            sentences.add(what + (row.isSignificant() ? " was equivalent" : " was not shown to be equivalent") + between
                    + setting + ", to within "
                    + Words.exact(compare.equivalentWithin().get()) + " " + index.unit() + " ("
                    + TestStatisticsText.of(row, index.unit()) + ").");
        } else if (!row.isSignificant()) {
            sentences.add(what + " showed no clear difference" + between + setting + " ("
                    + TestStatisticsText.of(row, index.unit()) + ").");
        } else if (two && row.estimate().isPresent()) {
            String in = outcome.test().asked() instanceof StatisticalQuestion.Split ? " with " : " in ";
            sentences.add(what + " was " + (row.isPositive() ? "higher" : "lower") + in
                    + level(row, row.head().a()) + " than" + in
                    + level(row, row.head().b()) + setting + " (" + TestStatisticsText.of(row, index.unit()) + ").");
        } else {
            Comparator<LevelSample> byMean = Comparator.comparingDouble(LevelSentences::mean);
            sentences.add(what + " differed" + between + setting
                    + (outcome.test().asked().covariates().isEmpty() && row.procedure() != Procedure.MIXED_MODEL
                            ? "; its mean was"
                            : "; its unadjusted mean was")
                    + " highest in "
                    + level(row, Collections.max(levels.samples(), byMean).name()) + " and lowest in "
                    + level(row, Collections.min(levels.samples(), byMean).name()) + " ("
                    + TestStatisticsText.of(row, index.unit()) + ").");
        }
        if (levels.samples().stream().anyMatch(sample -> sample.summary().isPresent())) {
            sentences.add((outcome.test().asked().covariates().isEmpty() ? "Means (" : "Unadjusted means (")
                    + index.unit() + "): "
                    + levels.samples().stream()
                            .filter(sample -> sample.summary().isPresent())
                            .map(sample -> level(row, sample.name()) + " " + NumberFormats.rounded(mean(sample))
                                    + (levels.paired() ? "" : " (n = " + sample.values().length + ")"))
                            .collect(Collectors.joining("; "))
                    + ".");
        }
        if (levels.pairs().stream().anyMatch(pair -> pair.row().reason().isEmpty())) {
            sentences.add(
                    pairs(levels.pairs().stream().map(OutcomeDetail.Pair::row).toList()));
        }
        outcome.rows(TestRow.Role.CHECK).stream()
                .filter(check ->
                        check.procedure() == Procedure.ORDER && check.reason().isEmpty() && !check.isSignificant())
                .forEach(check -> sentences.add("The order of the blocks had no clear effect ("
                        + TestStatisticsText.statistic(check) + ", " + TestStatisticsText.p(check) + ")."));
        if (outcome.pairingIsIgnored() && outcome.main().reason().isEmpty()) {
            sentences.add(asPlanned(outcome, levels));
        }
        return sentences;
    }

    static String allowingFor(TestOutcome outcome) {
        List<String> covariates = outcome.test().asked().covariates();
        return covariates.isEmpty() ? "" : ", allowing for " + Words.list(covariates);
    }

    private static String asPlanned(TestOutcome outcome, OutcomeDetail.Levels levels) {
        TestRow row = outcome.main();
        List<TestRow> pairs = outcome.rows(TestRow.Role.PAIR).stream()
                .filter(pair ->
                        levels.pairs().stream().noneMatch(valid -> valid.row().procedure() == pair.procedure()))
                .toList();
        return "Analysed as "
                + (outcome.test().published().isPresent()
                                || !levels.publishedMeans().isEmpty()
                        ? "published"
                        : "planned")
                + ", by " + row.procedure().label() + ", these data give " + TestStatisticsText.statistic(row) + ", "
                + TestStatisticsText.p(row) + ". " + (pairs.isEmpty() ? "" : pairs(pairs) + " ") + "That test takes "
                + Words.count(row.n(), "person") + " for "
                + row.n() * levels.samples().size() + " independent values, so the answer above is the "
                + outcome.answer().procedure().label() + "'s.";
    }

    private static double mean(LevelSample sample) {
        return sample.summary().orElseThrow().mean().value();
    }

    private static String pairs(List<TestRow> pairs) {
        List<String> clear = pairs.stream()
                .filter(TestRow::isSignificant)
                .map(row -> row.isPositive()
                        ? row.head().a() + " > " + row.head().b()
                        : row.head().b() + " > " + row.head().a())
                .toList();
        return "After correction, " + (clear.isEmpty() ? "none" : clear.size()) + " of the " + pairs.size()
                + " pairs differ" + (clear.size() == 1 ? "s" : "")
                + (clear.isEmpty() || clear.size() > MOST_PAIRS_NAMED ? "." : ": " + String.join("; ", clear) + ".");
    }

    static List<String> bests(TestOutcome outcome, OutcomeDetail.BestLevels bests) {
        StatisticalQuestion.Best plan =
                (StatisticalQuestion.Best) outcome.test().asked();
        List<TestRow> counts = outcome.rows(TestRow.Role.PLANNED);
        long most = counts.stream().mapToLong(TestStatisticsText::hits).max().orElseThrow();
        List<TestRow> top = counts.stream()
                .filter(row -> TestStatisticsText.hits(row) == most)
                .toList();
        return List.of(
                ResultSentences.capital(outcome.indices().get(0).label()) + " was most often "
                        + (plan.highest() ? "highest" : "lowest") + " in "
                        + Words.list(top.stream()
                                .map(row -> level(row, row.head().a()))
                                .toList()) + ": " + (top.size() > 1 ? "each " : "") + "in "
                        + TestStatisticsText.count(top.get(0), "person") + ".",
                "People at each " + plan.factor() + ": "
                        + counts.stream()
                                .map(row -> row.head().a() + ": " + TestStatisticsText.hits(row))
                                .collect(Collectors.joining("; "))
                        + ". Each of the " + bests.best().size()
                        + " is listed under Tests. Where two levels are close, chance decides between them.");
    }

    /** Assumptions that fail. The planned test stands, so each says what to look at beside it. */
    public static List<String> flags(TestOutcome outcome) {
        List<String> flags = new ArrayList<>();
        outcome.rows(TestRow.Role.CHECK).stream()
                .filter(row -> row.procedure() == Procedure.ORDER && row.isSignificant())
                .forEach(row -> flags.add("The values also depended on a block's place in the run ("
                        + TestStatisticsText.statistic(row) + ", " + TestStatisticsText.p(row) + ")"));
        outcome.failedAssumptions().stream()
                .collect(Collectors.groupingBy(
                        row -> row.procedure() == Procedure.SHAPIRO_WILK, TreeMap::new, Collectors.toList()))
                .forEach((normality, rows) -> flags.add(
                        normality
                                ? "The "
                                        + (rows.get(0).head().b().isEmpty()
                                                ? "values of "
                                                        + Words.list(rows.stream()
                                                                .map(row -> row.head()
                                                                        .a())
                                                                .toList())
                                                : "differences")
                                        + " do not look normally distributed (Shapiro–Wilk, "
                                        + rows.stream()
                                                .map(TestStatisticsText::p)
                                                .collect(Collectors.joining(", ")) + ")"
                                        + beside(
                                                outcome,
                                                Set.of(Procedure.SIGNED_RANK, Procedure.RANK_SUM, Procedure.FRIEDMAN),
                                                "which does not assume that")
                                : "The variances differ ("
                                        + rows.get(0).procedure().label() + ", " + TestStatisticsText.p(rows.get(0))
                                        + ")"
                                        + beside(outcome, Set.of(Procedure.WELCH_T), "which allows for that")));
        return flags;
    }

    private static String beside(TestOutcome outcome, Set<Procedure> wanted, String merit) {
        return outcome.rows(TestRow.Role.BESIDE).stream()
                .filter(row -> wanted.contains(row.procedure()) && row.reason().isEmpty())
                .findFirst()
                .map(row -> ". " + (row.procedure() == Procedure.WELCH_T ? "" : "The ")
                        + row.procedure().label() + ", " + merit + ", gives " + TestStatisticsText.p(row))
                .orElse("");
    }
}
