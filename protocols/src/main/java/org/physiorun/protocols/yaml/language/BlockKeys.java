package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.model.steps.StepDuration;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.DurationValues;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.snakeyaml.engine.v2.nodes.Node;

final class BlockKeys {
    /** Each factor becomes a column of indices.csv, beside these. */
    private static final Set<String> TAKEN =
            Set.of("subject", "run", "block", "index", "value", "unit", "note", "included");

    private static final Key<String> ID =
            Key.required("block", PlainValues.NAME, "paced", "The block's id, different from every other.");
    private static final Key<StepDuration> DURATION = Key.required(
            "duration",
            DurationValues.OPEN,
            "3 min",
            "How long it lasts. `30 s to 60 s` draws a length from the seed. `open` and `up to 8 h` last until the operator ends them (unattended: 1 min, and the limit).");
    private static final Key<Map<String, String>> CONDITION = Key.optional(
            "condition",
            PlainValues.LEVELS.then(BlockKeys::condition),
            "{breathing: paced, posture: seated}",
            "The level of each factor during the block. Tests compare these levels.");
    static final MappingType<Step.Measure> SHAPE = new MappingType<>(
            "a block",
            "A stretch of the run that is analysed by itself.",
            ActivityKeys.after(ID, DURATION, CONDITION),
            section -> ActivityKeys.measure(section, block(section).stream().toList()));

    private static final MappingType<Block> PART = new MappingType<>(
            "a block of an activity",
            "One of the blocks that an activity is analysed as.",
            List.of(ID, DURATION, CONDITION),
            BlockKeys::block);
    private static final Key<String> NAME = Key.required("activity", PlainValues.NAME, "sums", "A name for it.");
    private static final Key<List<Block>> BLOCKS = Key.required(
            "blocks", PlainValues.some(PART, "blocks"), "[{block: early, duration: 5 min}]", "The blocks, in order.");
    static final MappingType<Step.Measure> ACTIVITY = new MappingType<>(
            "an activity",
            "One unbroken activity that is analysed as several blocks in a row.",
            ActivityKeys.after(NAME, BLOCKS),
            BlockKeys::activity);

    private BlockKeys() {}

    private static Optional<Block> block(ParsedMapping section) {
        Optional<String> id = section.get(ID);
        id.ifPresent(text -> section.reading().declareId(text, section.line(ID)));
        Optional<StepDuration> length = section.get(DURATION);
        Map<String, String> condition = section.get(CONDITION).orElse(Map.of());
        section.reading().declareCondition(condition);
        return id.flatMap(text -> length.map(time -> new Block(text, time, condition)));
    }

    private static Optional<Step.Measure> activity(ParsedMapping section) {
        List<Block> blocks = section.get(BLOCKS).orElse(List.of());
        if (blocks.stream()
                .limit(Math.max(0, blocks.size() - 1))
                .anyMatch(block -> block.length().open())) {
            return section.refuse(
                    BLOCKS, "only the last block of an activity can be open-ended. Give the others a duration.");
        }
        return ActivityKeys.measure(section, blocks);
    }

    private static Optional<Map<String, String>> condition(
            Map<String, String> condition, Node node, ParseContext reading) {
        List<String> known = reading.design().factors();
        for (String factor : condition.keySet()) {
            if (TAKEN.contains(factor.toLowerCase(Locale.ROOT))
                    || (factor.equalsIgnoreCase(PeoplePlan.SESSION)
                            && !reading.people().sessions().isEmpty())
                    || reading.people()
                            .assigned()
                            .filter(column -> column.name().equals(factor))
                            .isPresent()) {
                reading.refuse(
                        node,
                        Words.quote(factor)
                                + " is already a column of the results. Call the factor something else, such as "
                                + Words.quote(factor + "_type") + ".");
            } else if (!known.contains(factor)) {
                Spelling.nearest(factor, known)
                        .ifPresent(near -> reading.warn(
                                ParseContext.line(node),
                                Words.quote(factor) + " is a new factor. Did you mean " + Words.quote(near) + "?"));
            }
        }
        return Optional.of(condition);
    }
}
