package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.model.Channel;

/** What the modules above this one can do, so that a protocol can be checked against it. */
public interface Vocabulary {

    /** The names to suggest. A family of indices may accept more. */
    List<String> indexNames();

    /** The channels that an index needs, or empty where there is no such index. */
    Optional<List<Channel>> channelsFor(String index);
}
