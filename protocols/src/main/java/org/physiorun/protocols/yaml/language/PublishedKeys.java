package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PublishedResults;
import org.physiorun.protocols.model.analysis.PublishedResults.Finding;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.NameValues;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;

final class PublishedKeys {
    private static final Key<String> INDEX = Key.required("index", NameValues.INDEX, "lirr_12s", "The index tested.");
    private static final Key<String> COMPARE =
            Key.required("compare", NameValues.FACTOR, "breathing", "The factor compared.");
    private static final Key<Map<String, String>> WITHIN = Key.optional(
            "within", PlainValues.LEVELS, "{posture: seated}", "The level of another factor at which it was compared.");
    private static final Key<String> LOWER =
            Key.optional("lower", PlainValues.NAME, "paced", "The level found lower. Give this or `higher`.");
    private static final Key<String> HIGHER =
            Key.optional("higher", PlainValues.NAME, "natural", "The level found higher.");
    private static final Key<Double> P =
            Key.required("p", PlainValues.number(0, 1), "3.95e-7", "The published p value.");
    private static final MappingType<Finding> FINDING = new MappingType<>(
            "a published result",
            "One test of the original study.",
            List.of(INDEX, COMPARE, WITHIN, LOWER, HIGHER, P),
            PublishedKeys::finding);

    private static final Key<String> SOURCE =
            Key.required("source", PlainValues.TEXT, "Authors, title", "The citation.");
    private static final Key<Integer> PARTICIPANTS =
            Key.optional("participants", PlainValues.whole(1, 1_000_000), "14", "How many people it had.");
    private static final Key<List<Finding>> RESULTS = Key.optional(
            "results",
            PlainValues.listOf(FINDING),
            "[{index: lirr_12s, compare: breathing, lower: paced, p: 3.95e-7}]",
            "What it found. The report sets these beside your results.");

    static final MappingType<PublishedResults> SHAPE = new MappingType<>(
            "the published study",
            "The study that the protocol reproduces.",
            List.of(SOURCE, PARTICIPANTS, RESULTS),
            section -> section.get(SOURCE)
                    .map(source -> new PublishedResults(
                            source,
                            section.get(PARTICIPANTS).map(OptionalInt::of).orElse(OptionalInt.empty()),
                            section.get(RESULTS).orElse(List.of()))));

    private PublishedKeys() {}

    private static Optional<Finding> finding(ParsedMapping section) {
        if (section.has(LOWER) == section.has(HIGHER)) {
            return section.refuse(
                    LOWER, "a published result needs its direction. Give either \"lower\" or \"higher\".");
        }
        Key<String> direction = section.has(HIGHER) ? HIGHER : LOWER;
        Optional<String> factor = section.get(COMPARE);
        Optional<String> level = section.get(direction);
        Map<String, String> within = section.get(WITHIN).orElse(Map.of());
        if (factor.isEmpty() || level.isEmpty()) {
            return Optional.empty();
        }
        List<String> levels = section.reading().design().levels(factor.get(), BlockFilter.of(within));
        if (levels.isEmpty()) {
            return section.refuse(
                    WITHIN, "no block has this condition. Name a factor and a level that the blocks have.");
        }
        if (!levels.contains(level.get())) {
            return section.refuse(
                    direction,
                    Words.quote(level.get()) + " is not a level of " + factor.get() + ". "
                            + Spelling.advice(level.get(), levels));
        }
        return section.get(INDEX)
                .flatMap(index -> section.get(P)
                        .map(p -> new Finding(index, factor.get(), within, level.get(), section.has(HIGHER), p)));
    }
}
