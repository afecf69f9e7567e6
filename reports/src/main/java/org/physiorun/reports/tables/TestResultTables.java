package org.physiorun.reports.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.group.Robustness;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.questions.OutcomeDetail;
import org.physiorun.analysis.group.questions.TestOutcome;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.Power;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.reports.sentences.LevelSentences;

/** The tables of tests and of power. */
public record TestResultTables(StudyResults results) {
    private record Line(TestOutcome outcome, TestRow row) {}

    private static <T> ResultTable.Of<T> about(Function<T, TestRow.Head> head) {
        return new ResultTable.Of<T>()
                .text("index", "The index tested", line -> head.apply(line).index())
                .text(
                        "factor",
                        "The factor; with a colon, an interaction. Of a correlation, the other index",
                        line -> head.apply(line).factor())
                .text("within", "The levels of other factors at which it was made", line -> within(head.apply(line)));
    }

    static String within(TestRow.Head head) {
        return head.within().levels().entrySet().stream()
                .map(level -> level.getKey() + "=" + String.join("|", level.getValue()))
                .collect(Collectors.joining(";"));
    }

    private static OptionalDouble part(Optional<Estimate> estimate, ToDoubleFunction<Estimate.Interval> end) {
        return estimate.flatMap(Estimate::interval).stream().mapToDouble(end).findFirst();
    }

    private static OptionalDouble value(Optional<Estimate> estimate) {
        return estimate.stream().mapToDouble(Estimate::value).findFirst();
    }

    public ResultTable tests() {
        return about((Line line) -> line.row.head())
                .text("test", "The test", line -> line.row.procedure().word())
                .text(
                        "a",
                        "The first level; a Shapiro–Wilk test with both is of the differences",
                        line -> line.row.head().a())
                .text("b", "The second level", line -> line.row.head().b())
                .figure("n", "How many people, or cases or epochs", line -> line.row.n())
                .number(
                        "estimate",
                        "a − b; or a ratio of variances, r, slope, share, mean or AUC",
                        line -> value(line.row.estimate()))
                .number(
                        "ci_low",
                        "The estimate's 95 % interval; of tost, 90 %",
                        line -> part(line.row.estimate(), Estimate.Interval::low))
                .number("ci_high", "Its upper end", line -> part(line.row.estimate(), Estimate.Interval::high))
                .number("statistic", "t, F, V, W or χ²; or a count, SD or cut-off", line -> line.row.statistic())
                .number(
                        "df1",
                        "Degrees of freedom, uncorrected",
                        line -> line.row.df().stream().mapToDouble(df -> df).findFirst())
                .number(
                        "df2",
                        "Those of an F's denominator",
                        line -> line.row.df().stream()
                                .skip(1)
                                .mapToDouble(df -> df)
                                .findFirst())
                .number("p", "Two-sided, uncorrected; of tost, the larger one-sided p", line -> line.row.p())
                .number(
                        "p_adjusted",
                        "For a pair by Holm or Bonferroni; for rm_anova and mixed_anova by Greenhouse and Geisser. The report gives this one",
                        line -> line.row.pAdjusted())
                .text(
                        "effect",
                        "The kind of effect size",
                        line -> line.row.procedure().effect())
                .number("effect_size", "Its value", line -> value(line.row.effect()))
                .text(
                        "note",
                        "Why there is no result, who was left out, and cautions",
                        line -> IndexValueTables.note(results, notes(line)))
                .number(
                        "effect_low",
                        "The effect size's 95 % interval",
                        line -> part(line.row.effect(), Estimate.Interval::low))
                .number("effect_high", "Its upper end", line -> part(line.row.effect(), Estimate.Interval::high))
                .number("epsilon", "Greenhouse and Geisser's ε", line -> line.row.epsilon())
                .text(
                        "role",
                        "planned, beside, check (of an assumption), pair or person",
                        line -> line.row.head().role().name().toLowerCase(Locale.ROOT))
                .text(
                        "subject",
                        "The person, in a row of one",
                        line -> line.row.head().subject())
                .number(
                        "p_family",
                        "Further corrected across the indices of the test, if the protocol asks for that. The report then gives this one",
                        line -> line.row.pFamily())
                .sheet(
                        "tests",
                        "One row for each test.",
                        results.outcomes().stream()
                                .flatMap(outcome -> outcome.rows().stream().map(row -> new Line(outcome, row))));
    }

    private static Stream<String> notes(Line line) {
        TestRow.Role role = line.row.head().role();
        return Stream.of(
                        line.row.reason().stream(),
                        Stream.of("not valid for paired values; see pitman_morgan")
                                .filter(note -> line.row.procedure() == Procedure.F_VARIANCE
                                        && line.outcome.detail() instanceof OutcomeDetail.Levels levels
                                        && levels.paired()),
                        Stream.of("treats the same people as separate groups")
                                .filter(note -> role == TestRow.Role.PLANNED && line.outcome.pairingIsIgnored()),
                        line.row.leftOut().stream()
                                .map(left -> "left out: " + left.subject().id() + " (" + left.reason() + ")"),
                        role == TestRow.Role.PLANNED || role == TestRow.Role.PAIR
                                ? line.outcome.cautions().stream()
                                : Stream.<String>empty(),
                        role == TestRow.Role.PLANNED
                                ? LevelSentences.flags(line.outcome).stream()
                                : Stream.<String>empty())
                .flatMap(notes -> notes);
    }

    public ResultTable robustness() {
        List<Map.Entry<String, Robustness.Result>> rows = new ArrayList<>();
        results.robustness().ifPresent(own -> {
            rows.add(Map.entry("as planned", own.planned()));
            rows.addAll(own.choices().entrySet());
            own.eachLeftOut().forEach((person, result) -> rows.add(Map.entry("without " + person, result)));
        });
        return new ResultTable.Of<Map.Entry<String, Robustness.Result>>()
                .text("choice", "What was done otherwise", Map.Entry::getKey)
                .text("test", "The test", row -> row.getValue().procedure().word())
                .figure("n", "How many people", row -> row.getValue().n())
                .figure(
                        "p",
                        "Before any correction across indices",
                        row -> row.getValue().p())
                .text(
                        "same_answer",
                        "true if neither this nor the planned test is significant, or both are, in one direction",
                        row -> Boolean.toString(
                                row.getValue().agreesWith(rows.get(0).getValue())))
                .sheet("robustness", "The main test under other choices.", rows.stream());
    }

    public ResultTable power() {
        record Point(TestRow.Head head, double dz, String method, double people, double power) {}
        List<Point> points = new ArrayList<>();
        results.outcomes()
                .forEach(outcome -> outcome.powers().forEach((head, power) -> {
                    power.peopleNeeded()
                            .ifPresent(
                                    people -> points.add(new Point(head, power.dz(), "needed", people, Power.WANTED)));
                    BiConsumer<String, TimeSeries> add = (method, series) -> IntStream.range(0, series.times().length)
                            .forEach(i -> points.add(
                                    new Point(head, power.dz(), method, series.times()[i], series.values()[i])));
                    add.accept("noncentral_t", power.curve());
                    add.accept("subsampling", power.draws());
                }));
        return about(Point::head)
                .figure("dz", "The effect size seen", Point::dz)
                .text(
                        "method",
                        "needed (the fewest people for 80 %), noncentral_t, or subsampling (10,000 seeded draws)",
                        Point::method)
                .figure("people", "How many", Point::people)
                .figure("power", "From 0 to 1", Point::power)
                .sheet(
                        "power",
                        "The power of each paired t test of two levels.",
                        points.stream().distinct());
    }
}
