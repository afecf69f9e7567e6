package org.physiorun.protocols.model.people;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What decides which steps a run has. Each part is empty where the study has no such thing.
 *
 * @param group the one that the person was assigned to
 */
public record Visit(String session, String group) {
    public static final Visit NONE = new Visit("", "");

    public Visit in(String otherSession) {
        return new Visit(otherSession, group);
    }

    /** As in "before, control". */
    public String words() {
        return Stream.of(session, group).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    }
}
