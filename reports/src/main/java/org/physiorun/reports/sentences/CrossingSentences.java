package org.physiorun.reports.sentences;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.stats.Power;
import org.physiorun.protocols.support.Words;

/** The sentences of the tests of two factors at once. */
public final class CrossingSentences {
    /** A difference between two dz that would matter to somebody who plans a study. */
    private static final double SMALL_DZ = 0.3;

    private static final int MOST_SIMPLE_EFFECTS = 4;

    private CrossingSentences() {}

    /** The interaction first: it says whether the main effects can be read alone. */
    static List<String> cells(TestOutcome outcome, OutcomeDetail.Cells cells) {
        Index index = outcome.indices().get(0);
        TestRow both = outcome.answer();
        List<String> sentences = new ArrayList<>(List.of(
                both.reason().isPresent()
                        ? "The interaction could not be tested: " + ResultSentences.why(both) + "."
                        : "The effect of " + cells.first() + " on " + index.label()
                                + (both.isSignificant() ? " depended on " : " did not clearly depend on ")
                                + cells.second()
                                + ResultSentences.setting(both.head().within()) + LevelSentences.allowingFor(outcome)
                                + " (" + TestStatisticsText.of(both, "") + ")."));
        if (both.reason().isEmpty()) {
            sentences.add("Means (" + index.unit() + "): "
                    + cells.samples().entrySet().stream()
                            .map(level -> level.getKey() + " "
                                    + level.getValue().stream()
                                            .flatMap(sample -> sample.summary().stream()
                                                    .map(summary -> NumberFormats.rounded(summary.mean()
                                                                    .value()) + " (" + sample.name() + ")"))
                                            .collect(Collectors.joining(", ")))
                            .collect(Collectors.joining("; "))
                    + ".");
        }
        List<TestRow> simple = outcome.rows(TestRow.Role.PAIR).stream()
                .filter(row -> row.head().factor().equals(cells.first())
                        && row.reason().isEmpty())
                .toList();
        simple.stream()
                .limit(simple.size() > MOST_SIMPLE_EFFECTS ? 0 : simple.size())
                .forEach(row -> sentences.add("In "
                        + requireNonNull(row.head().within().levels().get(cells.second()))
                                .get(0) + ", the change from " + row.head().a() + " to "
                        + row.head().b() + " was "
                        + TestStatisticsText.estimate(
                                row.estimate().orElseThrow().negated(), index.unit()) + " (" + TestStatisticsText.p(row)
                        + ")."));
        outcome.differenceOfChanges()
                .ifPresent(row -> sentences.add("The change in " + row.head().a() + " less that in "
                        + row.head().b() + " was "
                        + TestStatisticsText.estimate(row.estimate().orElseThrow(), index.unit()) + "."));
        outcome.rows(TestRow.Role.PAIR).stream()
                .filter(row -> row.head().factor().equals(cells.second()) && row.isSignificant())
                .limit(MOST_SIMPLE_EFFECTS)
                .forEach(row -> sentences.add("The groups differed where " + cells.first() + " was "
                        + requireNonNull(row.head().within().levels().get(cells.first()))
                                .get(0) + " (" + TestStatisticsText.of(row, index.unit()) + ")."));
        outcome.rows().stream()
                .limit(2)
                .filter(row -> row.reason().isEmpty())
                .forEach(row -> sentences.add("Averaged over "
                        + (row.head().factor().equals(cells.first())
                                ? cells.second() + (cells.ofGroups() ? " with equal weights" : "")
                                : cells.first())
                        + ", "
                        + row.head().factor() + (row.isSignificant() ? " had an effect (" : " had no clear effect (")
                        + TestStatisticsText.of(row, "") + ")."));
        return sentences;
    }

    /** It is always the second condition that is said to be easier or harder than the first, whichever way the data go. */
    static List<String> ease(TestOutcome outcome, OutcomeDetail.Ease ease) {
        TestRow row = outcome.main();
        String effect = "The effect of " + ease.effects().get(0).row().head().factor() + " on "
                + outcome.indices().get(0).label();
        if (row.reason().isPresent()) {
            return List.of(
                    effect + " could not be compared across " + ease.across() + ": " + ResultSentences.why(row) + ".");
        }
        IntFunction<String> size = i -> ease.effects()
                .get(i)
                .row()
                .effect()
                .map(dz -> NumberFormats.fixed(Math.abs(dz.value()), 2))
                .orElse("–");
        List<String> sentences = new ArrayList<>(List.of(effect
                + (!row.isSignificant() ? " was not clearly easier" : row.isPositive() ? " was harder" : " was easier")
                + " to detect with " + row.head().b() + " than with "
                + row.head().a() + " " + ease.across() + " (effect size |dz| " + size.apply(1) + " against "
                + size.apply(0) + "; difference "
                + TestStatisticsText.estimate(row.estimate().orElseThrow().negated(), "") + "; "
                + TestStatisticsText.p(row) + "; " + Words.count(row.n(), "person") + ")."));
        double power = new Power(SMALL_DZ
                        * row.statistic().orElseThrow()
                        / row.estimate().orElseThrow().value()
                        / Math.sqrt(row.n()))
                .at(row.n());
        if (!row.isSignificant() && power < Power.WANTED) {
            sentences.add("That is no evidence that the two are alike: with these people, this test has only about "
                    + Math.round(100 * power) + " % power to find a true difference of " + SMALL_DZ + " in dz.");
        }
        ease.powers()
                .forEach(curve -> sentences.add(
                        "With " + curve.name() + " " + ease.across() + ", " + power(curve, ease.drawsOf())));
        return sentences;
    }

    public static String power(OutcomeDetail.PowerCurve power, int drawsOf) {
        double share = power.fairDraws().near(drawsOf, 0);
        return "an effect of this size (|dz| = " + NumberFormats.fixed(Math.abs(power.dz()), 2) + ") takes "
                + (power.peopleNeeded().isPresent() ? power.peopleNeeded().getAsInt() : "over 10,000")
                + " people for 80 % power."
                + (Double.isNaN(share)
                        ? ""
                        : " Of 10,000 random draws of " + drawsOf + " of these " + power.people() + " people, "
                                + Words.number(100 * share, 1) + " % were significant.");
    }
}
