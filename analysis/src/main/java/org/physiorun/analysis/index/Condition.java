package org.physiorun.analysis.index;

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
public record Condition(String text, boolean required, Function<Observation, Optional<String>> breach) {
    static Condition noted(String text, Function<Observation, Optional<String>> breach) {
        return new Condition(text, false, breach);
    }

    static Condition required(String text, Function<Observation, Optional<String>> breach) {
        return new Condition(text, true, breach);
    }

    static Optional<String> when(boolean broken, Supplier<String> note) {
        return broken ? Optional.of(note.get()) : Optional.empty();
    }
}
