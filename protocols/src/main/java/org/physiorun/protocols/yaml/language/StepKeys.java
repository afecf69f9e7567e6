package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.yaml.parsing.JsonSchema;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.UnionType;
import org.physiorun.protocols.yaml.parsing.ValueType;
import org.physiorun.protocols.yaml.parsing.Vocabulary;
import org.snakeyaml.engine.v2.nodes.Node;

/** Any step. A new type is one shape, and one entry here. */
public final class StepKeys implements ValueType<Step> {

    private final boolean outermost;

    private StepKeys(boolean outermost) {
        this.outermost = outermost;
    }

    static StepKeys outermost() {
        return new StepKeys(true);
    }

    static StepKeys nested() {
        return new StepKeys(false);
    }

    /** Made when asked for, since some of the types hold steps themselves. */
    public static UnionType<Step> any() {
        return new UnionType<>(
                "step",
                List.of(
                        BlockKeys.SHAPE,
                        BlockKeys.ACTIVITY,
                        InstructionStepKeys.INSTRUCTION,
                        InstructionStepKeys.CONSENTING,
                        InstructionStepKeys.RESTING,
                        InstructionStepKeys.POSTURING,
                        QuestionStepKeys.RATING,
                        QuestionStepKeys.QUESTION,
                        QuestionStepKeys.READING,
                        GroupStepKeys.GRADING,
                        GroupStepKeys.REPEATING,
                        GroupStepKeys.ORDERING,
                        PeopleKeys.BRANCHING));
    }

    @Override
    public Optional<Step> read(Node node, ParseContext reading) {
        return reading.step(node, () -> any().read(node, reading));
    }

    @Override
    public List<MappingType<?>> shapes() {
        return outermost ? any().shapes() : List.of();
    }

    @Override
    public JsonSchema schema(Vocabulary vocabulary) {
        return JsonSchema.STEP;
    }

    @Override
    public List<MappingType<?>> kinds() {
        return any().kinds();
    }
}
