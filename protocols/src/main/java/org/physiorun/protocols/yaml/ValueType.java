package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.Optional;
import org.snakeyaml.engine.v2.nodes.Node;

/** A kind of value that a key can have. */
interface ValueType<T> {

    /** Empty only after a mistake has been recorded. */
    Optional<T> read(Node node, Reading reading);

    /** The parts of this value that have keys of their own, for the reference page. */
    default List<Shape<?>> shapes() {
        return List.of();
    }

    /** This type with one more check or conversion, which may refuse the value. */
    default <R> ValueType<R> then(Conversion<T, R> conversion) {
        ValueType<T> first = this;
        return new ValueType<>() {
            @Override
            public Optional<R> read(Node node, Reading reading) {
                return first.read(node, reading).flatMap(value -> conversion.apply(value, node, reading));
            }

            @Override
            public List<Shape<?>> shapes() {
                return first.shapes();
            }
        };
    }

    interface Conversion<T, R> {
        Optional<R> apply(T value, Node node, Reading reading);
    }
}
