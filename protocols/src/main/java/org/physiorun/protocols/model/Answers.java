package org.physiorun.protocols.model;

import java.util.List;

/** What a prompt can be answered with. */
public sealed interface Answers {
    /** Only going on. */
    record None() implements Answers {}

    record Choice(List<String> choices) implements Answers {}

    /** A rating. The labels of its ends may be empty. */
    record Scale(Range range, String low, String high) implements Answers {}

    record Free() implements Answers {}
}
