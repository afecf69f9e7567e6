package org.physiorun.protocols.model.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** What the study that a protocol reproduces found. */
public record PublishedResults(String source, OptionalInt participants, List<Finding> findings, List<Range> ranges) {
    /** What is usual for an index in one block, in the source's words. */
    public record Range(String index, String block, String usual) {}

    /**
     * One published test.
     *
     * @param level the level that was found to be the higher, or the lower
     */
    public record Finding(
            String index, String factor, Map<String, String> within, String level, boolean higher, double p) {}

    /** One thing that the original study found of a planned test.
     *
     * @param index by default, each of the test's
     * @param of the level, group or row that it is about; empty for the test as a whole
     * @param value of a claim of that kind; of a difference, its published p, or NaN
     * @param people or cases, where they are not the study's usual number
     */
    public record Claim(
            Kind kind,
            Optional<String> index,
            Map<String, String> within,
            String of,
            double value,
            Optional<Integer> people) {
        public enum Kind {
            HIGHER,
            LOWER,
            DIFFERENCE,
            NO_DIFFERENCE,
            VALUE
        }
    }
}
