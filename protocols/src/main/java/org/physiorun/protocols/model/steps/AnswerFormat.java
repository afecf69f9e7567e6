package org.physiorun.protocols.model.steps;

import java.util.List;

/** What a prompt can be answered with. */
public sealed interface AnswerFormat {
    /** Only going on. */
    record None() implements AnswerFormat {}

    record Choice(List<String> choices) implements AnswerFormat {}

    /** A rating. The labels of its ends may be empty. */
    record Scale(IntRange range, String low, String high) implements AnswerFormat {}

    record Free() implements AnswerFormat {}
}
