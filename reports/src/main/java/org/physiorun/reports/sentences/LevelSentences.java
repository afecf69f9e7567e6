package org.physiorun.reports.sentences;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        TestRow row = outcome.main();
        Index index = outcome.indices().get(0);
        String what = ResultSentences.capital(index.label());
        String setting = ResultSentences.setting(row.head().within());
        boolean two = levels.samples().size() == 2;
        String between = " between "
                + (two
                        ? level(row, row.head().a()) + " and "
                                + level(row, row.head().b())
                        : "the levels of " + row.head().factor());
        List<String> sentences = new ArrayList<>();
        if (row.reason().isPresent()) {
            sentences.add(what + " could not be compared" + between + setting + ": " + ResultSentences.why(row) + ".");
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
            sentences.add(what + " differed" + between + setting + ", and was highest in "
                    + level(row, Collections.max(levels.samples(), byMean).name()) + " and lowest in "
                    + level(row, Collections.min(levels.samples(), byMean).name()) + " ("
                    + TestStatisticsText.of(row, index.unit()) + ").");
        }
        if (levels.samples().stream().anyMatch(sample -> sample.summary().isPresent())) {
            sentences.add("Means (" + index.unit() + "): "
                    + levels.samples().stream()
                            .filter(sample -> sample.summary().isPresent())
                            .map(sample -> level(row, sample.name()) + " " + NumberFormats.rounded(mean(sample))
                                    + (levels.paired() ? "" : " (n = " + sample.values().length + ")"))
                            .collect(Collectors.joining("; "))
                    + ".");
        }
        if (levels.pairs().stream().anyMatch(pair -> pair.row().reason().isEmpty())) {
            sentences.add(pairs(levels.pairs()));
        }
        return sentences;
    }

    private static double mean(LevelSample sample) {
        return sample.summary().orElseThrow().mean().value();
    }

    private static String pairs(List<OutcomeDetail.Pair> pairs) {
        List<String> clear = pairs.stream()
                .map(OutcomeDetail.Pair::row)
                .filter(TestRow::isSignificant)
                .map(row -> row.isPositive()
                        ? row.head().a() + " > " + row.head().b()
                        : row.head().b() + " > " + row.head().a())
                .toList();
        return "After correction, " + (clear.isEmpty() ? "none" : clear.size()) + " of the " + pairs.size()
                + " pairs differ" + (clear.size() == 1 ? "s" : "")
                + (clear.isEmpty() || clear.size() > MOST_PAIRS_NAMED ? "." : ": " + String.join("; ", clear) + ".");
    }

    /** The interaction first: it says whether the main effects can be read alone. */
    static List<String> cells(TestOutcome outcome) {
        StatisticalQuestion.Cross plan =
                (StatisticalQuestion.Cross) outcome.test().asked();
        String index = outcome.indices().get(0).label();
        List<String> claims = List.of(plan.first() + " had %s effect", plan.second() + " had %s effect");
        TestRow both = outcome.rows().get(2);
        Stream<String> interaction = Stream.of(
                both.reason().isPresent()
                        ? "The interaction could not be tested: " + ResultSentences.why(both) + "."
                        : "The effect of " + plan.first() + " on " + index
                                + (both.isSignificant() ? " depended on " : " did not clearly depend on ")
                                + plan.second() + " (" + TestStatisticsText.of(both, "") + ").");
        return Stream.concat(
                        interaction,
                        IntStream.range(0, 2)
                                .filter(i -> outcome.rows().get(i).reason().isEmpty())
                                .mapToObj(i -> "Overall, "
                                        + claims.get(i)
                                                .replace(
                                                        "%s effect",
                                                        outcome.rows().get(i).isSignificant()
                                                                ? "an effect"
                                                                : "no clear effect")
                                        + " ("
                                        + TestStatisticsText.of(outcome.rows().get(i), "") + ")."))
                .toList();
    }

    static List<String> ease(TestOutcome outcome, OutcomeDetail.Ease ease) {
        TestRow row = outcome.main();
        String effect = "The effect of " + ease.effects().get(0).row().head().factor() + " on "
                + outcome.indices().get(0).label();
        String easier = row.isPositive() ? row.head().a() : row.head().b();
        String harder = row.isPositive() ? row.head().b() : row.head().a();
        List<String> sentences = new ArrayList<>(List.of(
                row.reason().isPresent()
                        ? effect + " could not be compared across " + ease.across() + ": " + ResultSentences.why(row)
                                + "."
                        : effect + (row.isSignificant() ? " was easier" : " was not clearly easier")
                                + " to detect with " + ease.across() + " " + easier + " than " + harder
                                + " (effect size |dz|, " + row.head().a() + " less "
                                + row.head().b() + ": "
                                + TestStatisticsText.estimate(row.estimate().orElseThrow(), "") + "; "
                                + TestStatisticsText.p(row) + "; "
                                + Words.count(row.n(), "person") + ")."));
        ease.powers()
                .forEach(power -> sentences.add(
                        "With " + ease.across() + " " + power.name() + ": " + power(power, ease.drawsOf())));
        return sentences;
    }

    public static String power(OutcomeDetail.PowerCurve power, int drawsOf) {
        double share = power.draws().near(drawsOf, 0);
        return "dz = " + NumberFormats.fixed(power.dz(), 2) + ", and 80 % power would take "
                + (power.peopleNeeded().isPresent() ? power.peopleNeeded().getAsInt() : "over 10,000") + " people."
                + (Double.isNaN(share)
                        ? ""
                        : " Of 10,000 random draws of " + drawsOf + " people, " + Words.number(100 * share, 1)
                                + " % were significant.");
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
        if (outcome.pairingIsIgnored()) {
            flags.add("As planned, this test treats the same people as separate groups"
                    + beside(outcome, Set.of(Procedure.PAIRED_T, Procedure.RM_ANOVA), "which pairs them"));
        }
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
