package org.physiorun.protocols.yaml;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.model.Block;
import org.physiorun.protocols.model.Pace;
import org.physiorun.protocols.model.Step;
import org.physiorun.protocols.text.Spelling;
import org.physiorun.protocols.text.Words;
import org.snakeyaml.engine.v2.nodes.Node;

final class BlockShape {
    /** Each factor becomes a column of indices.csv, beside these. */
    private static final Set<String> TAKEN =
            Set.of("subject", "run", "block", "index", "value", "unit", "note", "included");

    private static final Key<String> ID =
            Key.required("block", Values.NAME, "paced", "The block's id, different from every other.");
    private static final Key<Duration> DURATION =
            Key.required("duration", Durations.atLeast(Duration.ofMillis(100)), "3 min", "How long it lasts.");
    private static final Key<Map<String, String>> CONDITION = Key.optional(
            "condition",
            BlockShape::condition,
            "{breathing: paced}",
            "The level of each factor during the block. Tests compare these levels.");
    private static final Key<Pace> PACE =
            Key.optional("pace", PaceShape.SHAPE, "{inhale: 2 s, exhale: 2 s}", "Paces the breathing.");

    static final Shape<Step> SHAPE = new Shape<>(
            "a block",
            "A stretch of the run that is analysed by itself.",
            List.of(ID, DURATION, CONDITION, PACE),
            BlockShape::build);

    private BlockShape() {}

    private static Optional<Step> build(Section section) {
        Optional<String> id = section.get(ID);
        id.ifPresent(text -> section.reading().declareId(text, section.line(ID)));
        Optional<Duration> duration = section.get(DURATION);
        Map<String, String> condition = section.get(CONDITION).orElse(Map.of());
        section.reading().declareCondition(condition);
        Optional<Pace> pace = section.get(PACE);
        return id.flatMap(text -> duration.map(length -> new Step.Measure(new Block(text, length, condition), pace)));
    }

    private static Optional<Map<String, String>> condition(Node node, Reading reading) {
        Optional<Map<String, String>> condition = Values.levels(node, reading);
        List<String> known = reading.design().factors();
        for (String factor : condition.orElse(Map.of()).keySet()) {
            if (TAKEN.contains(factor.toLowerCase(Locale.ROOT))) {
                reading.refuse(
                        node,
                        Words.quote(factor)
                                + " is already a column of the results. Call the factor something else, such as "
                                + Words.quote(factor + "_type") + ".");
            } else if (!known.contains(factor)) {
                Spelling.nearest(factor, known)
                        .ifPresent(near -> reading.warn(
                                Reading.line(node),
                                Words.quote(factor) + " is a new factor. Did you mean " + Words.quote(near) + "?"));
            }
        }
        return condition;
    }
}
