package org.physiorun.analysis.group.questions;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.group.cohort.ParticipantEpochs;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.group.questions.TestRow.Head;
import org.physiorun.analysis.group.questions.TestRow.Role;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.Regression;
import org.physiorun.analysis.stats.Untestable;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.steps.Block;

/** The tests that are made for each person, over their own epochs or breaths. */
public record PerParticipantTests(Cohort cohort, PlannedTest test) {
    private static final String RSA_SLOPE = "rsa_slope";

    public TestOutcome track(StatisticalQuestion.Track plan) {
        Head head = Head.of(plan.y(), plan.x(), test.where())
                .between(
                        plan.part() == StatisticalQuestion.Part.WHOLE
                                ? ""
                                : plan.part().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        "");
        List<TestRow> people = cohort.participants().stream()
                .map(participant -> {
                    ParticipantEpochs night =
                            ParticipantEpochs.of(participant, blocks(), List.of(plan.x(), plan.y()), plan.part());
                    return night.lack()
                            .map(why -> head.of(participant.subject()).refused(Procedure.PEARSON, 0, why))
                            .orElseGet(() -> head.of(participant.subject())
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

    public TestOutcome slopes(StatisticalQuestion.Slopes plan) {
        List<String> levels = cohort.levels(plan.factor(), test.where());
        Head head = Head.of(RSA_SLOPE, plan.factor(), test.where()).between(levels.get(0), levels.get(1));
        List<TestRow> people = cohort.participants().stream()
                .map(participant -> {
                    List<TimeSeries> points = levels.stream()
                            .map(level -> swings(participant, test.where().and(plan.factor(), level)))
                            .toList();
                    return head.of(participant.subject())
                            .test(
                                    Procedure.SLOPES,
                                    points.get(0).times().length + points.get(1).times().length,
                                    () -> line(points.get(0), levels.get(0))
                                            .against(line(points.get(1), levels.get(1))));
                })
                .toList();
        return eachPerson(head, List.of(RSA_SLOPE), people, List.of());
    }

    private TimeSeries swings(ParticipantResults participant, BlockFilter filter) {
        List<TimeSeries> own = cohort.protocol().blocks(filter).stream()
                .flatMap(block -> participant.series(block, PlotViews.SWINGS, false).stream())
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
    private TestOutcome eachPerson(Head head, List<String> indices, List<TestRow> people, List<String> cautions) {
        List<TestRow> made =
                people.stream().filter(row -> row.reason().isEmpty()).toList();
        Stream<TestRow> counts = Stream.of(true, false)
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
        return new TestOutcome(
                test,
                indices.stream().map(Indices::named).toList(),
                Stream.concat(counts, people.stream()).toList(),
                made.isEmpty() ? List.of() : cautions,
                new OutcomeDetail.EachPerson());
    }

    static List<Exclusion> leftOut(List<TestRow> people) {
        return people.stream()
                .flatMap(row ->
                        row
                                .reason()
                                .map(why -> new Exclusion(
                                        new ParticipantId(row.head().subject()), why))
                                .stream())
                .toList();
    }

    private List<Block> blocks() {
        return cohort.protocol().blocks(test.where().without(AnalysisPlan.STAGE));
    }
}
