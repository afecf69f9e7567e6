package org.physiorun.protocols.support;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A switch over a sealed type, which Java 17 lacks. It fails for every value while any of the type's kinds has no
 * case, so that the first test to pass through it names the kind that was missed.
 */
public final class TypeSwitch<T, R> {
    private final T value;
    private final Set<Class<?>> missing;
    private Supplier<R> chosen = () -> {
        throw new IllegalStateException("no case has matched");
    };

    public TypeSwitch(Class<T> type, T value) {
        this.value = value;
        this.missing = new HashSet<>(List.of(type.getPermittedSubclasses()));
    }

    public <K extends T> TypeSwitch<T, R> when(Class<K> kind, Function<K, R> then) {
        missing.remove(kind);
        if (kind.isInstance(value)) {
            chosen = () -> then.apply(kind.cast(value));
        }
        return this;
    }

    public R result() {
        if (!missing.isEmpty()) {
            throw new IllegalStateException("this switch has no case for " + missing);
        }
        return chosen.get();
    }
}
