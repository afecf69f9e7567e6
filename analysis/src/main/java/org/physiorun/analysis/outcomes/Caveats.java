package org.physiorun.analysis.outcomes;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.results.Score;

/** What a reader should know of the values that went into a test. */
final class Caveats {
    private Caveats() {}

    static List<String> of(List<Score> counted) {
        return Stream.concat(unequal(counted).stream(), notes(counted).stream()).toList();
    }

    /** Most indices of variability grow with the length of the block. A scored stage has no length of its own. */
    private static Optional<String> unequal(List<Score> counted) {
        DoubleSummaryStatistics lengths = counted.stream()
                .collect(Collectors.groupingBy(
                        score -> score.block().id(),
                        Collectors.averagingDouble(
                                score -> score.run().activeSeconds(score.block().id()))))
                .values()
                .stream()
                .mapToDouble(seconds -> seconds)
                .summaryStatistics();
        return lengths.getMax() > 1.2 * lengths.getMin()
                ? Optional.of("The blocks compared last from " + Math.round(lengths.getMin()) + " to "
                        + Math.round(lengths.getMax()) + " s, and many indices depend on a block's length")
                : Optional.empty();
    }

    /** Notes that differ only in their figures are one caution, shown by its first case. */
    static List<String> notes(List<Score> counted) {
        Map<String, List<String>> kinds = counted.stream()
                .flatMap(score -> score.result().notes().stream())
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
