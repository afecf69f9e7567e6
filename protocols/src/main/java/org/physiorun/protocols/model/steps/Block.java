package org.physiorun.protocols.model.steps;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A stretch of a run that gets its own indices.
 *
 * @param condition the level of each factor during it
 * @param session empty among the steps, and in a study without sessions
 */
public record Block(String id, StepDuration length, Map<String, String> condition, String session) {
    public Block(String id, StepDuration length, Map<String, String> condition) {
        this(id, length, condition, "");
    }

    /** A condition with one more factor. */
    public static Map<String, String> with(Map<String, String> condition, String factor, String level) {
        Map<String, String> more = new LinkedHashMap<>(condition);
        more.put(factor, level);
        return Collections.unmodifiableMap(more);
    }

    /** This block in one round of a repeat. */
    public Block suffixed(String suffix) {
        return new Block(id + suffix, length, condition, session);
    }

    public boolean isSame(Block other) {
        return id.equals(other.id) && session.equals(other.session);
    }

    /** Tells it from the same block of another session. */
    public String name() {
        return session.isEmpty() ? id : id + " (" + session + ")";
    }
}
