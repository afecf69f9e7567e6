package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Arithmetic;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;
import org.physiorun.protocols.yaml.parsing.ValueType;
import org.snakeyaml.engine.v2.nodes.Node;

/** The steps that are made of other steps. */
final class GroupStepKeys {
    private static final ValueType<List<Step>> SOME_STEPS = PlainValues.some(StepKeys.nested(), "steps");
    private static final Key<List<Step>> STEPS =
            Key.required("steps", SOME_STEPS, "[{block: rest, duration: 3 min}]", "The steps.");
    private static final Key<List<Step>> BETWEEN = Key.optional(
            "between",
            SOME_STEPS.then(GroupStepKeys::withoutBlocks),
            "[{rest: 1 min}]",
            "Steps without blocks that come between each two.");

    private static final Key<Integer> REPEAT = Key.required(
            "repeat",
            PlainValues.whole(1, 1000),
            "2",
            "How many times. The block `hold` becomes `hold-1`, `hold-2` and so on.");
    static final MappingType<Step> REPEATING = new MappingType<>(
            "a repeat",
            "The same steps several times. Tests take the mean over the rounds.",
            List.of(REPEAT, STEPS, BETWEEN),
            section -> section.get(STEPS)
                    .flatMap(steps -> section.get(REPEAT)
                            .flatMap(times -> bounded(
                                    section,
                                    new Step.Repeat(
                                            times, steps, section.get(BETWEEN).orElse(List.of()))))));

    private static final Key<Step.Group.Order> ORDER = Key.required(
            "order",
            PlainValues.choice("an order", Step.Group.Order.class),
            "counterbalanced",
            "fixed; shuffled, by the run's seed; or counterbalanced, each new participant taking the next row of a Williams design.");
    static final MappingType<Step> ORDERING = new MappingType<>(
            "an order",
            "Steps whose order may differ between people. To move several as one, put them under an `order: fixed` of their own.",
            List.of(ORDER, STEPS, BETWEEN),
            section -> section.get(STEPS)
                    .flatMap(steps -> section.get(ORDER)
                            .flatMap(order -> bounded(
                                    section,
                                    new Step.Group(
                                            order, steps, section.get(BETWEEN).orElse(List.of()))))));

    private static final Key<String> GRADED =
            Key.required("graded", PlainValues.NAME, "tilt", "What is raised, such as G-load or tilt.");
    private static final Key<List<Step.Measure>> LEVELS = Key.required(
            "levels",
            PlainValues.some(BlockKeys.SHAPE, "levels"),
            "[{block: 30deg, duration: 5 min}]",
            "A block for each level. The operator confirms each.");
    private static final Key<List<Step>> RECOVERY = Key.required(
            "recovery", SOME_STEPS, "[{block: recovery, duration: 5 min}]", "What follows the last level, or a stop.");
    private static final Key<List<String>> REASONS = Key.optional(
            "stop_reasons",
            PlainValues.distinct(PlainValues.NAME),
            "[nausea, dizziness]",
            "The reasons that the operator is offered, beside \"asked to stop\" and \"other\".");
    private static final Key<Boolean> HELD_KEY = Key.optional(
            "held_key",
            QuantityValues.SWITCH,
            "true",
            "The participant holds the space bar down throughout. Letting go is a stop.");
    static final MappingType<Step> GRADING = new MappingType<>(
            "graded steps",
            "Rising loads, with a stop that goes straight to recovery. physiorun drives no machine, and is no safety or medical device.",
            List.of(GRADED, LEVELS, RECOVERY, REASONS, HELD_KEY),
            GroupStepKeys::graded);

    private GroupStepKeys() {}

    private static Optional<Step> graded(ParsedMapping section) {
        List<Step.Measure> levels = section.get(LEVELS).orElse(List.of());
        List<Step> recovery = section.get(RECOVERY).orElse(List.of());
        boolean heldKey = section.get(HELD_KEY).orElse(false);
        if (heldKey
                && levels.stream()
                        .anyMatch(level ->
                                level.activity() instanceof Activity.Hold || level.activity() instanceof Arithmetic)) {
            return section.refuse(
                    HELD_KEY, "a breath-hold or arithmetic needs the keyboard too. Leave out one or the other.");
        }
        List<String> reasons = Stream.concat(
                        section.get(REASONS).orElse(List.of()).stream(), Stream.of("asked to stop", "other"))
                .distinct()
                .toList();
        return section.get(GRADED).map(name -> new Step.Graded(name, levels, recovery, reasons, heldKey));
    }

    private static Optional<Step> bounded(ParsedMapping section, Step step) {
        return step.size() <= ParseContext.MOST_STEPS
                ? Optional.of(step)
                : section.refuse(STEPS, ParseContext.TOO_MANY_STEPS);
    }

    private static Optional<List<Step>> withoutBlocks(List<Step> steps, Node node, ParseContext reading) {
        return Step.blocksOf(steps).isEmpty()
                ? Optional.of(steps)
                : reading.refuse(node, "a block cannot stand between the others. Use a rest, or move it to \"steps\".");
    }
}
