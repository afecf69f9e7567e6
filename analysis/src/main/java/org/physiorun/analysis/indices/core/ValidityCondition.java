package org.physiorun.analysis.indices.core;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Something that must hold for an index to mean what it says. Each index lists its own beside its formula.
 *
 * @param text completes "It holds only if …", for the reference page
 * @param required whether a breach leaves no value at all, and not just a note
 * @param breach what is wrong, where it does not hold
 */
public record ValidityCondition(String text, boolean required, Function<Observation, Optional<String>> breach) {
    public static ValidityCondition noted(String text, Function<Observation, Optional<String>> breach) {
        return new ValidityCondition(text, false, breach);
    }

    static ValidityCondition required(String text, Function<Observation, Optional<String>> breach) {
        return new ValidityCondition(text, true, breach);
    }

    public static Optional<String> when(boolean broken, Supplier<String> note) {
        return broken ? Optional.of(note.get()) : Optional.empty();
    }
}
