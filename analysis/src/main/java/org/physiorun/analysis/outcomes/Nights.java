package org.physiorun.analysis.outcomes;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.outcomes.Row.Head;
import org.physiorun.analysis.outcomes.Row.Role;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.Regression;
import org.physiorun.analysis.stats.Untestable;
import org.physiorun.analysis.study.Subject;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.steps.Block;

/** The tests that are made for each person, over their own epochs or breaths. */
record Nights(Cohort cohort, PlannedTest test) {
    private static final String RSA_SLOPE = "rsa_slope";

    Outcome track(StatisticalQuestion.Track plan) {
        Head head = Head.of(plan.y(), plan.x(), test.where())
                .between(
                        plan.part() == StatisticalQuestion.Part.WHOLE
                                ? ""
                                : plan.part().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        "");
        List<Row> people = cohort.members().stream()
                .map(member -> {
                    Night night = Night.of(member, blocks(), List.of(plan.x(), plan.y()), plan.part());
                    return night.lack()
                            .map(why -> head.of(member.subject()).refused(Procedure.PEARSON, 0, why))
                            .orElseGet(() -> head.of(member.subject())
                                    .test(
                                            Procedure.PEARSON,
                                            night.size(),
                                            () -> Regression.of(
                                                            night.columns().get(0),
                                                            night.columns().get(1))
                                                    .pearson()));
                })
                .toList();
        return eachPerson(
                head,
                List.of(plan.x(), plan.y()),
                people,
                List.of("An epoch is much like its neighbours, so each person's p looks surer than it is"));
    }

    Outcome slopes(StatisticalQuestion.Slopes plan) {
        List<String> levels = cohort.levels(plan.factor(), test.where());
        Head head = Head.of(RSA_SLOPE, plan.factor(), test.where()).between(levels.get(0), levels.get(1));
        List<Row> people = cohort.members().stream()
                .map(member -> {
                    List<TimeSeries> points = levels.stream()
                            .map(level -> swings(member, test.where().and(plan.factor(), level)))
                            .toList();
                    return head.of(member.subject())
                            .test(
                                    Procedure.SLOPES,
                                    points.get(0).times().length + points.get(1).times().length,
                                    () -> line(points.get(0), levels.get(0))
                                            .against(line(points.get(1), levels.get(1))));
                })
                .toList();
        return eachPerson(head, List.of(RSA_SLOPE), people, List.of());
    }

    private TimeSeries swings(Member member, BlockFilter filter) {
        List<TimeSeries> own = cohort.protocol().blocks(filter).stream()
                .flatMap(block -> member.series(block, PlotViews.SWINGS, false).stream())
                .toList();
        return new TimeSeries(
                own.stream()
                        .flatMapToDouble(series -> Arrays.stream(series.times()))
                        .toArray(),
                own.stream()
                        .flatMapToDouble(series -> Arrays.stream(series.values()))
                        .toArray());
    }

    private static Regression line(TimeSeries points, String level) {
        if (points.times().length < 3) {
            throw new Untestable("needs beats, and breaths of 3 different lengths, in " + level);
        }
        return Regression.of(points.times(), points.values());
    }

    /** The first two rows count those in whom the figure is significantly above 0, and below. */
    private Outcome eachPerson(Head head, List<String> indices, List<Row> people, List<String> cautions) {
        List<Row> made = people.stream().filter(row -> row.reason().isEmpty()).toList();
        Stream<Row> counts = Stream.of(true, false)
                .map(above -> head.as(above ? Role.PLANNED : Role.BESIDE)
                        .between(
                                head.a(),
                                head.b().isEmpty()
                                        ? (above ? "above 0" : "below 0")
                                        : head.b() + (above ? ", less steep" : ", steeper"))
                        .count(
                                (int) made.stream()
                                        .filter(row -> row.isSignificant() && row.isPositive() == above)
                                        .count(),
                                made.size())
                        .without(leftOut(people)));
        return new Outcome(
                test,
                indices.stream().map(Indices::named).toList(),
                Stream.concat(counts, people.stream()).toList(),
                made.isEmpty() ? List.of() : cautions,
                new Detail.EachPerson());
    }

    static List<LeftOut> leftOut(List<Row> people) {
        return people.stream()
                .flatMap(row -> row
                        .reason()
                        .map(why -> new LeftOut(new Subject(row.head().subject()), why))
                        .stream())
                .toList();
    }

    private List<Block> blocks() {
        return cohort.protocol().blocks(test.where().without(AnalysisPlan.STAGE));
    }
}
