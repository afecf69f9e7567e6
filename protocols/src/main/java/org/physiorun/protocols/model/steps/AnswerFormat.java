package org.physiorun.protocols.model.steps;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.physiorun.protocols.support.TypedText;

/** What a prompt can be answered with. */
public sealed interface AnswerFormat {
    /** Only going on. */
    record None() implements AnswerFormat {}

    record Choice(List<String> choices) implements AnswerFormat {}

    /** A rating. The labels of its ends may be empty. */
    record Scale(IntRange range, String low, String high) implements AnswerFormat {}

    record Free() implements AnswerFormat {}

    /** A value that is read from another instrument. */
    record Quantity(String unit, IntRange range) implements AnswerFormat {
        /** Empty unless the text is a number in the range. A decimal comma will do. */
        public OptionalDouble value(String typed) {
            return DoubleStream.of(TypedText.number(typed))
                    .filter(value -> value >= range.from() && value <= range.to())
                    .findFirst();
        }
    }
}
