package org.physiorun.protocols.model;

import java.util.Map;

/**
 * A stretch of a run that gets its own indices.
 *
 * @param condition the level of each factor during it
 */
public record Block(String id, Length length, Map<String, String> condition) {
    /** This block in one round of a repeat. */
    public Block suffixed(String suffix) {
        return new Block(id + suffix, length, condition);
    }
}
