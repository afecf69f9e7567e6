package org.physiorun.analysis.group.questions;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.group.cohort.Caveats;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.group.questions.TestRow.Head;
import org.physiorun.analysis.group.questions.TestRow.Role;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.Regression;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.Words;

/** The tests of two indices over cases, each case being one block of one person. */
public final class CorrelationAndAgreement {
    static final String KEPT = "kept";

    private record Case(ParticipantId subject, double x, double y, boolean kept) {}

    private final PlannedTest test;
    private final List<Index> indices;
    private final boolean selects;
    private final Head head;
    private final List<Case> cases = new ArrayList<>();
    private final List<Exclusion> leftOut = new ArrayList<>();
    private final List<BlockValue> counted = new ArrayList<>();

    public CorrelationAndAgreement(
            Cohort cohort, PlannedTest test, String x, String y, Optional<StatisticalQuestion.Keep> keep) {
        this.test = test;
        this.indices = List.of(cohort.index(x), cohort.index(y));
        this.selects = keep.isPresent();
        this.head = Head.of(y, x, test.where());
        for (ParticipantResults participant : cohort.participants()) {
            for (Block block : cohort.protocol().blocks(test.where())) {
                List<BlockValue> two = List.of(participant.value(block, x), participant.value(block, y));
                two.stream()
                        .filter(blockValue -> !blockValue.included())
                        .findFirst()
                        .map(Exclusion::of)
                        .or(() -> Optional.of(new Exclusion(
                                        participant.subject(),
                                        block.id() + ": " + x + " and " + y + " are from different runs"))
                                .filter(mixed -> !participant.combinesRuns()
                                        && two.get(0).run().number()
                                                != two.get(1).run().number()))
                        .ifPresentOrElse(leftOut::add, () -> {
                            boolean kept = keep.map(rule -> participant
                                                    .value(block, rule.index())
                                                    .result()
                                                    .number()
                                                    .orElse(Double.NaN)
                                            <= rule.atMost())
                                    .orElse(true);
                            cases.add(new Case(
                                    participant.subject(),
                                    two.get(0).result().number().orElseThrow(),
                                    two.get(1).result().number().orElseThrow(),
                                    kept));
                            counted.addAll(two);
                        });
            }
        }
    }

    private static TimeSeries points(List<Case> some) {
        return new TimeSeries(
                some.stream().mapToDouble(Case::x).toArray(),
                some.stream().mapToDouble(Case::y).toArray());
    }

    private List<Case> where(boolean kept) {
        return cases.stream().filter(each -> each.kept == kept).toList();
    }

    /** Of all the cases and then, if there is a selection, of those that it keeps. */
    private List<TestRow> bothWays(BiFunction<Head, TimeSeries, TestRow> row) {
        return Stream.of(
                        row.apply(head.between(selects ? "all" : "", ""), points(cases)),
                        row.apply(head.between(KEPT, ""), points(where(true))))
                .limit(selects ? 2 : 1)
                .map(each -> each.without(leftOut))
                .toList();
    }

    private static TestRow pearson(Head about, TimeSeries points) {
        return about.test(
                Procedure.PEARSON,
                points.times().length,
                () -> Regression.of(points.times(), points.values()).pearson());
    }

    public TestOutcome correlate() {
        List<TestRow> rows = new ArrayList<>(bothWays(CorrelationAndAgreement::pearson));
        TimeSeries all = points(cases);
        rows.add(head.as(Role.BESIDE)
                .test(
                        Procedure.REGRESSION,
                        cases.size(),
                        () -> Regression.of(all.times(), all.values()).slopeTest()));
        Optional<TimeSeries> line = rows.get(0).reason().isPresent()
                ? Optional.empty()
                : Optional.of(Regression.of(all.times(), all.values())).map(fit -> line(fit.slope(), fit.intercept()));
        List<String> cautions = new ArrayList<>(Caveats.notes(counted));
        List<Case> means = cases.stream()
                .collect(Collectors.groupingBy(Case::subject, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> new Case(
                        own.get(0).subject,
                        Numbers.mean(points(own).times()),
                        Numbers.mean(points(own).values()),
                        true))
                .toList();
        if (means.size() < cases.size()) {
            rows.add(pearson(head.as(Role.BESIDE).between("people's means", ""), points(means)));
            cautions.add(
                    0,
                    "The " + cases.size() + " cases come from " + Words.count(means.size(), "person")
                            + " and are not independent, so p and the interval look surer than they are");
        }
        return new TestOutcome(
                test,
                indices,
                rows,
                cautions,
                new OutcomeDetail.Scatter(points(where(true)), points(where(false)), line));
    }

    public TestOutcome agree(double tolerance) {
        List<TestRow> rows = bothWays((about, points) -> about.count(
                (int) IntStream.range(0, points.times().length)
                        .filter(i -> Math.abs(points.times()[i] - points.values()[i]) <= tolerance * (1 + 1e-9))
                        .count(),
                points.times().length));
        return new TestOutcome(
                test,
                indices,
                rows,
                Caveats.notes(counted),
                new OutcomeDetail.Scatter(
                        points(where(true)),
                        points(where(false)),
                        Optional.of(line(1, 0)).filter(line -> !cases.isEmpty())));
    }

    private TimeSeries line(double slope, double intercept) {
        DoubleSummaryStatistics x = cases.stream().mapToDouble(Case::x).summaryStatistics();
        double[] ends = {x.getMin(), x.getMax()};
        return new TimeSeries(ends, ends).map(value -> intercept + slope * value);
    }
}
