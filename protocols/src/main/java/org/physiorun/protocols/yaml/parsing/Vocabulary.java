package org.physiorun.protocols.yaml.parsing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.protocols.model.signals.Channel;

/** What the modules above this one can do, so that a protocol can be checked against it. */
public interface Vocabulary {
    /** The values that a parameter of the indices can take. */
    record Bounds(double least, double most, boolean whole) {}

    /** The names to suggest. A family of indices may accept more. */
    List<String> indexNames();

    /** The channels that an index needs, or empty where there is no such index. */
    Optional<List<Channel>> channelsFor(String index);

    /** The indices that are to be shown beside this one. */
    default List<String> companions(String index) {
        return List.of();
    }

    /** The plots of a block that figures can name. */
    default List<String> viewNames() {
        return List.of();
    }

    default Map<String, Bounds> settings() {
        return Map.of();
    }

    /** What can be watched during a run, each with the channels that it needs. */
    default Map<String, List<Channel>> monitors() {
        return Map.of();
    }
}
