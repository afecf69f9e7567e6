package org.physiorun.analysis.group.cohort;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.run.BlockValue;

/** What a reader should know of the values that went into a test. */
public final class Caveats {
    private Caveats() {}

    /** None where only the test's answer is wanted. */
    public static List<String> of(Cohort cohort, List<BlockValue> counted) {
        return cohort.answerOnly()
                ? List.of()
                : Stream.concat(unequal(counted).stream(), notes(counted).stream())
                        .toList();
    }

    /** Most indices of variability grow with the length of the block. A scored stage has no length of its own. */
    private static Optional<String> unequal(List<BlockValue> counted) {
        DoubleSummaryStatistics each = new DoubleSummaryStatistics();
        Map<String, DoubleSummaryStatistics> blocks = new HashMap<>();
        for (BlockValue value : counted) {
            double seconds = value.run().activeSeconds(value.block().id());
            each.accept(seconds);
            blocks.computeIfAbsent(value.block().id(), id -> new DoubleSummaryStatistics())
                    .accept(seconds);
        }
        DoubleSummaryStatistics lengths = blocks.values().stream()
                .mapToDouble(DoubleSummaryStatistics::getAverage)
                .summaryStatistics();
        if (each.getMax() > 3 * each.getMin()) {
            lengths.combine(each);
        }
        return lengths.getMax() > 1.2 * lengths.getMin()
                ? Optional.of("The blocks compared last from " + Math.round(lengths.getMin()) + " to "
                        + Math.round(lengths.getMax()) + " s, and many indices depend on a block's length")
                : Optional.empty();
    }

    /** Notes that differ only in their figures are one caution, shown by its first case. */
    public static List<String> notes(List<BlockValue> counted) {
        Map<String, List<String>> kinds = counted.stream()
                .flatMap(value -> value.result().notes().stream())
                .collect(Collectors.groupingBy(
                        note -> note.replaceAll("[\\d.]+|s\\b", ""), LinkedHashMap::new, Collectors.toList()));
        return kinds.values().stream()
                .map(notes ->
                        notes.size() + " of the " + counted.size() + " values " + (notes.size() == 1 ? "has" : "have")
                                + (new HashSet<>(notes).size() == 1 ? " the note " : " a note such as ") + "\""
                                + notes.get(0) + "\"")
                .toList();
    }
}
