package org.physiorun.analysis.outcomes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.outcomes.Row.Head;
import org.physiorun.analysis.outcomes.Row.Role;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;

/** Compares the levels of one factor: within people if blocks have it, and else between their groups. */
record Comparisons(Cohort cohort, PlannedTest test, StatisticalQuestion.Compare plan) {
    Stream<Outcome> outcomes() {
        boolean within = cohort.protocol().design().factors().contains(plan.factor());
        return plan.indices().stream()
                .flatMap(index -> cohort.protocol().design().split(test.where(), plan.within()).stream()
                        .map(filter -> within ? withinPeople(index, filter) : betweenPeople(index, filter)));
    }

    private Outcome withinPeople(String index, BlockFilter filter) {
        List<String> levels = cohort.levels(plan.factor(), filter);
        Function<List<String>, Grid> at = some -> cohort.grid(
                index,
                some.stream().map(level -> filter.and(plan.factor(), level)).toList());
        Grid grid = at.apply(levels);
        Battery battery = new Battery(
                Head.of(index, plan.factor(), filter), grid.samples(levels), true, plan.method(), grid.leftOut());
        List<Detail.Pair> pairs = pairs(levels.size(), (i, j) -> {
            List<String> two = List.of(levels.get(i), levels.get(j));
            Grid own = at.apply(two);
            return battery.pair(own.samples(two), own.leftOut());
        });
        return outcome(index, battery, pairs, grid.counted());
    }

    private Outcome betweenPeople(String index, BlockFilter filter) {
        List<Sample> samples = new ArrayList<>();
        List<LeftOut> leftOut = new ArrayList<>(cohort.outside(Optional.of(plan.factor())));
        List<BlockValue> counted = new ArrayList<>();
        cohort.by(Optional.of(plan.factor())).forEach((group, people) -> {
            Grid grid = people.grid(index, List.of(filter));
            samples.addAll(grid.people().isEmpty() ? List.of() : grid.samples(List.of(group)));
            leftOut.addAll(grid.leftOut());
            counted.addAll(grid.counted());
        });
        Battery battery = new Battery(Head.of(index, plan.factor(), filter), samples, false, plan.method(), leftOut);
        return outcome(
                index,
                battery,
                pairs(samples.size(), (i, j) -> battery.pair(List.of(samples.get(i), samples.get(j)), leftOut)),
                counted);
    }

    private List<Detail.Pair> pairs(int levels, BiFunction<Integer, Integer, Detail.Pair> each) {
        List<Detail.Pair> pairs = IntStream.range(0, levels < 3 ? 0 : levels)
                .boxed()
                .flatMap(i -> IntStream.range(i + 1, levels).mapToObj(j -> each.apply(i, j)))
                .toList();
        List<Row> rows = Row.adjusted(pairs.stream().map(Detail.Pair::row).toList(), plan.correction());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new Detail.Pair(
                        rows.get(i), pairs.get(i).a(), pairs.get(i).b()))
                .toList();
    }

    private Outcome outcome(String index, Battery battery, List<Detail.Pair> pairs, List<BlockValue> counted) {
        List<Row> rows = Stream.concat(battery.rows().stream(), pairs.stream().map(Detail.Pair::row))
                .toList();
        Optional<Detail.PowerCurve> power = rows.stream()
                .filter(row ->
                        row.procedure() == Procedure.PAIRED_T && row.head().role() != Role.PAIR)
                .findFirst()
                .flatMap(row -> Powers.of(
                        "",
                        new Detail.Pair(
                                row, battery.samples().get(0), battery.samples().get(1)),
                        Powers.USUAL_DRAW));
        return new Outcome(
                test,
                List.of(Indices.named(index)),
                rows,
                Caveats.of(counted),
                new Detail.Levels(battery.samples(), battery.paired(), pairs, power, plan.publishedMeans()));
    }
}
