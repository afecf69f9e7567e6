package org.physiorun.protocols.yaml.parsing;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.snakeyaml.engine.v2.nodes.Node;

/** A kind of value that a key can have. */
public interface ValueType<T> {
    /** Empty only after a mistake has been recorded. */
    Optional<T> read(Node node, ParseContext reading);

    /** The parts of this value that have keys of their own, for the reference page. */
    default List<MappingType<?>> shapes() {
        return List.of();
    }

    /** The shapes that this value, or each of its items, can have itself. An editor offers these. */
    default List<MappingType<?>> kinds() {
        return List.of();
    }

    default boolean isList() {
        return false;
    }

    default JsonSchema schema(Vocabulary vocabulary) {
        return JsonSchema.TEXT;
    }

    /** This type with one more check or conversion, which may refuse the value. */
    default <R> ValueType<R> then(Conversion<T, R> conversion) {
        return new Derived<>(
                this,
                (node, reading) -> read(node, reading).flatMap(value -> conversion.apply(value, node, reading)),
                this::schema);
    }

    default ValueType<T> describedBy(Function<Vocabulary, JsonSchema> schema) {
        return new Derived<>(this, this, schema);
    }

    interface Conversion<T, R> {
        Optional<R> apply(T value, Node node, ParseContext reading);
    }

    /** A type that has the parts of another, with its own reader and schema. */
    record Derived<T>(ValueType<?> base, ValueType<T> reader, Function<Vocabulary, JsonSchema> description)
            implements ValueType<T> {
        @Override
        public Optional<T> read(Node node, ParseContext reading) {
            return reader.read(node, reading);
        }

        @Override
        public List<MappingType<?>> shapes() {
            return base.shapes();
        }

        @Override
        public List<MappingType<?>> kinds() {
            return base.kinds();
        }

        @Override
        public boolean isList() {
            return base.isList();
        }

        @Override
        public JsonSchema schema(Vocabulary vocabulary) {
            return description.apply(vocabulary);
        }
    }
}
