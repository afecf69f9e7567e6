package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PublishedResults;
import org.physiorun.protocols.model.analysis.PublishedResults.Claim;
import org.physiorun.protocols.model.analysis.PublishedResults.Finding;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.NameValues;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;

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

    private static final Key<String> CLAIMED_INDEX = Key.optional(
            "index",
            PlainValues.TEXT.then((name, node, reading) ->
                    reading.questionIds().contains(name) ? Optional.of(name) : NameValues.INDEX.read(node, reading)),
            "lirr_12s",
            "The index, or the question. By default, each of the test's indices.");
    private static final Key<Boolean> DIFFERS = Key.optional(
            "differs",
            QuantityValues.SWITCH,
            "true",
            "Whether a difference was found, where its direction is not given.");
    private static final Key<Double> VALUE = Key.optional(
            "value", PlainValues.number(-1e9, 1e9), "0.94", "A published mean, r, AUC or share (from 0 to 1).");
    private static final Key<String> OF = Key.optional(
            "of", PlainValues.TEXT, "kept", "The level, group, question or row of tests.csv that the value is of.");
    private static final Key<Integer> PEOPLE = Key.optional(
            "n",
            PlainValues.whole(1, 1_000_000),
            "18",
            "How many people or cases it rests on. By default, the published study's participants.");
    static final Key<List<Claim>> FOUND = Key.optional(
            "found",
            PlainValues.listOf(new MappingType<>(
                    "a published claim",
                    "One thing that was found. Give one of `higher`, `lower`, `differs` and `value`.",
                    List.of(VALUE, OF, LOWER, HIGHER, DIFFERS, CLAIMED_INDEX, WITHIN, PEOPLE),
                    PublishedKeys::claim)),
            "[{differs: true}]",
            "What the original study found, as claims. The report gives each a verdict.");

    private static final Key<String> SOURCE =
            Key.required("source", PlainValues.TEXT, "Authors, title", "The citation.");
    private static final Key<Integer> PARTICIPANTS =
            Key.optional("participants", PlainValues.whole(1, 1_000_000), "14", "How many people it had.");
    private static final Key<List<Finding>> RESULTS = Key.optional(
            "results",
            PlainValues.listOf(FINDING),
            "[{index: lirr_12s, compare: breathing, lower: paced, p: 3.95e-7}]",
            "What it found. The report sets these beside your results.");

    private static final Key<String> BLOCK = Key.required("block", NameValues.BLOCK, "rest", "The block.");
    private static final Key<String> USUAL =
            Key.required("usual", PlainValues.TEXT, "1.04 or more", "The range, in words.");
    private static final Key<List<PublishedResults.Range>> RANGES = Key.optional(
            "ranges",
            PlainValues.listOf(new MappingType<>(
                    "a published range",
                    "What is usual for one index in one block.",
                    List.of(INDEX, BLOCK, USUAL),
                    section -> section.get(INDEX)
                            .flatMap(index -> section.get(BLOCK)
                                    .flatMap(block -> section.get(USUAL)
                                            .map(usual -> new PublishedResults.Range(index, block, usual)))))),
            "[]",
            "Each person's own page sets their values beside these, as no diagnosis.");
    static final MappingType<PublishedResults> SHAPE = new MappingType<>(
            "the published study",
            "The study that the protocol reproduces.",
            List.of(SOURCE, PARTICIPANTS, RESULTS, RANGES),
            section -> section.get(SOURCE)
                    .map(source -> new PublishedResults(
                            source,
                            section.get(PARTICIPANTS).map(OptionalInt::of).orElse(OptionalInt.empty()),
                            section.get(RESULTS).orElse(List.of()),
                            section.get(RANGES).orElse(List.of()))));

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

    private static Optional<Claim> claim(ParsedMapping section) {
        if (Stream.of(HIGHER, LOWER, DIFFERS, VALUE).filter(section::has).count() != 1) {
            return section.refuse(
                    VALUE, "say what was found. Give one of \"higher\", \"lower\", \"differs\" and \"value\".");
        }
        Claim.Kind kind = section.has(VALUE)
                ? Claim.Kind.VALUE
                : section.has(HIGHER)
                        ? Claim.Kind.HIGHER
                        : section.has(LOWER)
                                ? Claim.Kind.LOWER
                                : section.get(DIFFERS).orElse(true) ? Claim.Kind.DIFFERENCE : Claim.Kind.NO_DIFFERENCE;
        return Optional.of(new Claim(
                kind,
                section.get(CLAIMED_INDEX),
                section.get(WITHIN).orElse(Map.of()),
                section.get(HIGHER)
                        .or(() -> section.get(LOWER))
                        .or(() -> section.get(OF))
                        .orElse(""),
                section.get(VALUE).orElse(Double.NaN),
                section.get(PEOPLE)));
    }
}
