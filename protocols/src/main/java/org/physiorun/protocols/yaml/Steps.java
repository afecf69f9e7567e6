package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.model.steps.Step;
import org.snakeyaml.engine.v2.nodes.Node;

/** Any step. A new type is one shape, and one entry here. */
final class Steps implements ValueType<Step> {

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

    /** Made when asked for, since some of the types hold steps themselves. */
    static OneOf<Step> any() {
        return new OneOf<>(
                "step",
                List.of(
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
                        GroupShapes.ORDERING));
    }

    @Override
    public Optional<Step> read(Node node, Reading reading) {
        return reading.step(node, () -> any().read(node, reading));
    }

    @Override
    public List<Shape<?>> shapes() {
        return outermost ? any().shapes() : List.of();
    }

    @Override
    public Schema schema(Vocabulary vocabulary) {
        return Schema.STEP;
    }
}
