package org.physiorun.protocols.yaml.parsing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/**
 * A value that has one of several shapes, told apart by their first keys.
 *
 * @param what what a message calls it: "step"
 */
public record UnionType<T>(String what, List<MappingType<? extends T>> types) implements ValueType<T> {
    @Override
    public Optional<T> read(Node node, ParseContext reading) {
        List<String> keywords =
                types.stream().map(type -> type.keys().get(0).name()).toList();
        List<String> typed = node instanceof MappingNode mapping ? keysOf(mapping) : List.of();
        Optional<String> keyword = typed.stream()
                .filter(keywords::contains)
                .findFirst()
                .or(() -> typed.stream()
                        .flatMap(key -> Spelling.nearest(key, keywords).stream())
                        .findFirst());
        if (keyword.isEmpty()) {
            return reading.refuse(
                    node,
                    (typed.isEmpty() ? "this" : Words.quote(typed.get(0))) + " is not a kind of " + what
                            + ". Start the " + what + " with one of these and a colon: " + String.join(", ", keywords)
                            + ".");
        }
        return types.get(keywords.indexOf(keyword.get())).read(node, reading).<T>map(value -> value);
    }

    @Override
    public List<MappingType<?>> shapes() {
        return types.stream().flatMap(type -> type.shapes().stream()).distinct().toList();
    }

    @Override
    public JsonSchema schema(Vocabulary vocabulary) {
        return JsonSchema.anyOf(
                types.stream().map(type -> type.schema(vocabulary)).toArray(JsonSchema[]::new));
    }

    private static List<String> keysOf(MappingNode mapping) {
        return mapping.getValue().stream()
                .flatMap(tuple ->
                        tuple.getKeyNode() instanceof ScalarNode key ? Stream.of(key.getValue()) : Stream.empty())
                .toList();
    }

    @Override
    public List<MappingType<?>> kinds() {
        return List.copyOf(types);
    }
}
