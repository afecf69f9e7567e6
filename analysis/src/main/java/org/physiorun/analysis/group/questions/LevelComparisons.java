package org.physiorun.analysis.group.questions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.group.cohort.Caveats;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.DesignMatrix;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.group.cohort.LevelSample;
import org.physiorun.analysis.group.questions.TestRow.Head;
import org.physiorun.analysis.group.questions.TestRow.Role;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;

/** Compares the levels of one factor: within people if blocks have it, and else between their groups. */
public record LevelComparisons(Cohort cohort, PlannedTest test, StatisticalQuestion.Compare plan) {
    public Stream<TestOutcome> outcomes() {
        boolean within = cohort.protocol().design().factors().contains(plan.factor());
        return plan.indices().stream()
                .flatMap(index -> cohort.protocol().design().split(test.where(), plan.within()).stream()
                        .map(filter -> !plan.covariates().isEmpty()
                                        || plan.method().equals(Optional.of(StatisticalQuestion.Method.MIXED_MODEL))
                                ? new ModelTests(cohort, test, index, filter).compare(plan, within)
                                : within ? withinPeople(index, filter) : betweenPeople(index, filter)));
    }

    private TestOutcome withinPeople(String index, BlockFilter filter) {
        List<String> levels = cohort.levels(plan.factor(), filter);
        Function<List<String>, DesignMatrix> at = some -> cohort.grid(
                index,
                some.stream().map(level -> filter.and(plan.factor(), level)).toList());
        DesignMatrix grid = at.apply(levels);
        TestWithChecks tests = new TestWithChecks(
                Head.of(index, plan.factor(), filter), grid.samples(levels), true, plan.method(), grid.leftOut());
        Function<TestWithChecks, List<OutcomeDetail.Pair>> pairsBy = own -> pairs(levels.size(), (i, j) -> {
            List<String> two = List.of(levels.get(i), levels.get(j));
            DesignMatrix both = at.apply(two);
            return own.pair(both.samples(two), both.leftOut());
        });
        List<OutcomeDetail.Pair> pairs = pairsBy.apply(tests.ignoresPairing() ? tests.fitting() : tests);
        List<TestRow> further = Stream.of(
                        tests.ignoresPairing()
                                ? pairsBy.apply(tests).stream().map(OutcomeDetail.Pair::row)
                                : Stream.<TestRow>empty(),
                        pairs.stream()
                                .filter(pair -> pair.row().procedure() == Procedure.PAIRED_T)
                                .map(tests::pairedVariances),
                        OrderCheck.of(
                                cohort,
                                tests.head(),
                                levels.stream()
                                        .map(level -> filter.and(plan.factor(), level))
                                        .toList(),
                                grid)
                                .stream())
                .flatMap(rows -> rows)
                .toList();
        return outcome(index, tests, pairs, further, grid.counted());
    }

    private TestOutcome betweenPeople(String index, BlockFilter filter) {
        List<LevelSample> samples = new ArrayList<>();
        List<Exclusion> leftOut = new ArrayList<>(cohort.outside(Optional.of(plan.factor())));
        List<BlockValue> counted = new ArrayList<>();
        cohort.by(Optional.of(plan.factor())).forEach((group, people) -> {
            DesignMatrix grid = people.grid(index, List.of(filter));
            samples.addAll(grid.people().isEmpty() ? List.of() : grid.samples(List.of(group)));
            leftOut.addAll(grid.leftOut());
            counted.addAll(grid.counted());
        });
        TestWithChecks tests =
                new TestWithChecks(Head.of(index, plan.factor(), filter), samples, false, plan.method(), leftOut);
        return outcome(
                index,
                tests,
                pairs(samples.size(), (i, j) -> tests.pair(List.of(samples.get(i), samples.get(j)), leftOut)),
                List.of(),
                counted);
    }

    private List<OutcomeDetail.Pair> pairs(int levels, BiFunction<Integer, Integer, OutcomeDetail.Pair> each) {
        List<OutcomeDetail.Pair> pairs = IntStream.range(
                        0,
                        levels < 3
                                        || cohort.answerOnly()
                                        || plan.equivalentWithin().isPresent()
                                ? 0
                                : levels)
                .boxed()
                .flatMap(i -> IntStream.range(i + 1, levels).mapToObj(j -> each.apply(i, j)))
                .toList();
        List<TestRow> rows =
                TestRow.adjusted(pairs.stream().map(OutcomeDetail.Pair::row).toList(), plan.correction());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new OutcomeDetail.Pair(
                        rows.get(i), pairs.get(i).a(), pairs.get(i).b()))
                .toList();
    }

    private TestOutcome outcome(
            String index,
            TestWithChecks tests,
            List<OutcomeDetail.Pair> pairs,
            List<TestRow> further,
            List<BlockValue> counted) {
        List<TestRow> rows = Stream.of(
                        plan.equivalentWithin().map(tests::equivalence).orElseGet(tests::rows).stream(),
                        pairs.stream().map(OutcomeDetail.Pair::row),
                        further.stream())
                .flatMap(each -> each)
                .toList();
        Optional<OutcomeDetail.PowerCurve> power = rows.stream()
                .filter(row ->
                        row.procedure() == Procedure.PAIRED_T && row.head().role() != Role.PAIR && !cohort.answerOnly())
                .findFirst()
                .flatMap(row -> PowerAnalysis.of(
                        "",
                        new OutcomeDetail.Pair(
                                row, tests.samples().get(0), tests.samples().get(1)),
                        PowerAnalysis.USUAL_DRAW));
        return new TestOutcome(
                test,
                List.of(cohort.index(index)),
                rows,
                Caveats.of(cohort, counted),
                new OutcomeDetail.Levels(tests.samples(), tests.paired(), pairs, power, plan.publishedMeans()));
    }
}
