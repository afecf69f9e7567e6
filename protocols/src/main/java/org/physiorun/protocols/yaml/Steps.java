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
    static final int MOST = 5000;
    static final String TOO_MANY = "this comes to over " + MOST + " steps. Use fewer repeats.";

    private final boolean outermost;

    private Steps(boolean outermost) {
        this.outermost = outermost;
    }

    static Steps outermost() {
        return new Steps(true);
    }

    static Steps nested() {
        return new Steps(false);
    }

    private static List<Shape<? extends Step>> types() {
        return List.of(
                BlockShape.SHAPE,
                BlockShape.ACTIVITY,
                PromptShapes.INSTRUCTION,
                PromptShapes.CONSENTING,
                PromptShapes.RESTING,
                PromptShapes.POSTURING,
                QuestionShapes.RATING,
                QuestionShapes.QUESTION,
                GroupShapes.GRADING,
                GroupShapes.REPEATING,
                GroupShapes.ORDERING);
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
        return reading.step(
                node,
                () -> types().get(keywords.indexOf(keyword.get()))
                        .read(node, reading)
                        .map(Step.class::cast));
    }

    @Override
    public List<Shape<?>> shapes() {
        return outermost
                ? types().stream()
                        .flatMap(type -> type.shapes().stream())
                        .distinct()
                        .toList()
                : List.of();
    }

    @Override
    public Schema schema(Vocabulary vocabulary) {
        return Schema.STEP;
    }

    static Schema schemaOfAny(Vocabulary vocabulary) {
        return Schema.anyOf(
                types().stream().map(type -> type.schema(vocabulary)).toArray(Schema[]::new));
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
