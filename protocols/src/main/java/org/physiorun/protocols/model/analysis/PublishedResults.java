package org.physiorun.protocols.model.analysis;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** What the study that a protocol reproduces found. */
public record PublishedResults(String source, OptionalInt participants, List<Finding> findings) {

    /**
     * One published test.
     *
     * @param level the level that was found to be the higher, or the lower
     */
    public record Finding(
            String index, String factor, Map<String, String> within, String level, boolean higher, double p) {}
}
