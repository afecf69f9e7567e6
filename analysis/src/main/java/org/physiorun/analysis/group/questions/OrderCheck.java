package org.physiorun.analysis.group.questions;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.DesignMatrix;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.stats.Procedure;
import org.physiorun.analysis.stats.models.OrderEffect;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.analysis.BlockFilter;

/** Tests the order of the blocks, wherever people had them in different orders. */
final class OrderCheck {
    private OrderCheck() {}

    /** An imported block has no real time, and a level of several blocks is placed by their mean. */
    static Optional<TestRow> of(Cohort cohort, TestRow.Head head, List<BlockFilter> cells, DesignMatrix grid) {
        List<BlockValue> counted = grid.counted();
        if (cohort.answerOnly()
                || counted.stream()
                        .anyMatch(value -> value.run().info().origin() == RunInfo.Origin.IMPORTED
                                || value.run().take(value.block().id()).isEmpty())) {
            return Optional.empty();
        }
        Map<String, List<BlockValue>> byPerson = counted.stream()
                .collect(Collectors.groupingBy(value -> value.run().subject().key()));
        List<List<BlockValue>> people = grid.people().stream()
                .map(person -> requireNonNull(byPerson.get(person.key())))
                .toList();
        if (people.stream()
                .anyMatch(own -> own.stream()
                                .map(value -> value.run().info().id())
                                .distinct()
                                .count()
                        > 1)) {
            return Optional.empty();
        }
        List<List<Double>> orders =
                people.stream().map(own -> places(own, cells)).toList();
        return orders.stream().distinct().count() < 2
                ? Optional.empty()
                : Optional.of(head.as(TestRow.Role.CHECK)
                        .test(
                                Procedure.ORDER,
                                orders.size(),
                                () -> OrderEffect.test(
                                        grid.columns(),
                                        IntStream.range(0, cells.size())
                                                .mapToObj(cell -> orders.stream()
                                                        .mapToDouble(order -> order.get(cell))
                                                        .toArray())
                                                .toList())));
    }

    private static List<Double> places(List<BlockValue> own, List<BlockFilter> cells) {
        List<Double> blocks = own.stream().map(OrderCheck::onset).sorted().toList();
        List<Double> means = cells.stream()
                .map(cell -> own.stream()
                        .filter(value -> cell.holds(value.block().condition()))
                        .mapToDouble(value -> blocks.indexOf(onset(value)))
                        .average()
                        .orElseThrow())
                .toList();
        return means.stream()
                .map(mean ->
                        (double) means.stream().filter(other -> other < mean).count())
                .toList();
    }

    private static double onset(BlockValue value) {
        return value.run().take(value.block().id()).orElseThrow().onset();
    }
}
