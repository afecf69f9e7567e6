package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.model.Step;
import org.physiorun.protocols.text.Spelling;
import org.physiorun.protocols.text.Words;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Any step. A step's type is told by its first declared key: a new type is one shape, and one entry here. */
final class Steps implements ValueType<Step> {

    private static List<Shape<Step>> types() {
        return List.of(InstructShape.SHAPE, BlockShape.SHAPE);
    }

    @Override
    public Optional<Step> read(Node node, Reading reading) {
        List<String> keywords = types().stream().map(Steps::keyword).toList();
        List<String> typed = node instanceof MappingNode mapping ? keysOf(mapping) : List.of();
        Optional<String> keyword = typed.stream()
                .filter(keywords::contains)
                .findFirst()
                .or(() -> typed.stream()
                        .flatMap(key -> Spelling.nearest(key, keywords).stream())
                        .findFirst());
        if (keyword.isEmpty()) {
            String what = typed.isEmpty() ? "this" : Words.quote(typed.get(0));
            return reading.refuse(
                    node,
                    what + " is not a kind of step. Start the step with one of these and a colon: "
                            + String.join(", ", keywords) + ".");
        }
        return types().get(keywords.indexOf(keyword.get())).read(node, reading);
    }

    @Override
    public List<Shape<?>> shapes() {
        return types().stream()
                .flatMap(type -> type.shapes().stream())
                .distinct()
                .toList();
    }

    private static String keyword(Shape<?> type) {
        return type.keys().get(0).name();
    }

    private static List<String> keysOf(MappingNode mapping) {
        return mapping.getValue().stream()
                .flatMap(tuple ->
                        tuple.getKeyNode() instanceof ScalarNode key ? Stream.of(key.getValue()) : Stream.empty())
                .toList();
    }
}
