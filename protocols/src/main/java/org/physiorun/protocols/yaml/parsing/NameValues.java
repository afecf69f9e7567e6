package org.physiorun.protocols.yaml.parsing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.FactorialDesign;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.snakeyaml.engine.v2.nodes.Node;

/** Values that name something else: an index, a view, a factor, a block. Each is checked against what there is. */
public final class NameValues {
    public static final ValueType<String> INDEX =
            PlainValues.TEXT.then(NameValues::index).describedBy(vocabulary -> indexSchema(vocabulary.indexNames()));

    public static final ValueType<String> VIEW = PlainValues.TEXT
            .<String>then((name, node, reading) -> reading.vocabulary()
                            .viewNames()
                            .contains(name)
                    ? Optional.of(name)
                    : reading.vocabulary().channelsFor(name).isPresent()
                            ? index(name, node, reading)
                            : unknown(name, "a view or an index", viewsAndIndices(reading.vocabulary()), node, reading))
            .describedBy(vocabulary -> indexSchema(viewsAndIndices(vocabulary)));

    public static final ValueType<String> FACTOR = PlainValues.TEXT.then(
            (name, node, reading) -> factor(name, reading.design().factors(), node, reading));

    public static final ValueType<String> FACTOR_OR_GROUP = PlainValues.TEXT.then((name, node, reading) -> factor(
            name,
            Stream.concat(reading.design().factors().stream(), reading.groups().stream())
                    .toList(),
            node,
            reading));

    public static final ValueType<String> GROUP = among("listed under \"groups\"", ParseContext::groups);
    public static final ValueType<String> QUESTION = among("the id of a question", ParseContext::questionIds);
    public static final ValueType<String> MOMENT = among("a posture, a block or a level", ParseContext::moments);
    public static final ValueType<String> BLOCK = among("a block", ParseContext::blockIds);

    public static final ValueType<SleepStage> STAGE = PlainValues.TEXT.then((text, node, reading) -> SleepStage.named(
                    text)
            .or(() -> unknown(
                    text,
                    "a sleep stage",
                    Arrays.stream(SleepStage.values()).map(SleepStage::word).toList(),
                    node,
                    reading)));

    public static final Key<BlockFilter> WHERE = Key.optional(
            "where",
            PlainValues.mapOf(PlainValues.distinct(PlainValues.NAME), "{posture: supine}")
                    .then(NameValues::filter),
            "{posture: supine, rate: [12, 15]}",
            "Only the blocks with these levels.");

    private NameValues() {}

    private static List<String> viewsAndIndices(Vocabulary vocabulary) {
        return Stream.concat(vocabulary.viewNames().stream(), vocabulary.indexNames().stream())
                .toList();
    }

    private static JsonSchema indexSchema(List<String> names) {
        return JsonSchema.anyOf(JsonSchema.oneOf(names), JsonSchema.matching("[a-z]+_\\d+s|[a-z]+\\(.+\\)"));
    }

    /** An id that a faulty step claims passes, so that one mistake does not cause a second. */
    private static ValueType<String> among(String what, Function<ParseContext, List<String>> known) {
        return PlainValues.TEXT.then(
                (name, node, reading) -> known.apply(reading).contains(name) || reading.isFaultyId(name)
                        ? Optional.of(name)
                        : unknown(name, what, known.apply(reading), node, reading));
    }

    private static <T> Optional<T> unknown(
            String name, String what, List<String> known, Node node, ParseContext reading) {
        return reading.refuse(
                node,
                Words.quote(name) + " is not " + what + ". "
                        + (known.isEmpty() ? "The protocol has none." : Spelling.advice(name, known)));
    }

    private static Optional<String> index(String name, Node node, ParseContext reading) {
        if (reading.vocabulary().channelsFor(name).isEmpty()) {
            return unknown(name, "an index", reading.vocabulary().indexNames(), node, reading);
        }
        Matcher entered = Pattern.compile("reading\\(([^()]+)\\)").matcher(name);
        if (entered.find() && !reading.readings().contains(entered.group(1))) {
            return unknown(entered.group(1), "the id of an \"enter\" step", reading.readings(), node, reading);
        }
        reading.declareIndex(name, ParseContext.line(node));
        return Optional.of(name);
    }

    private static Optional<String> factor(String name, List<String> known, Node node, ParseContext reading) {
        if (known.contains(name)) {
            return Optional.of(name);
        }
        List<String> factors = reading.design().factors();
        String advice = factors.isEmpty()
                ? "Give the blocks one, as in \"condition: {" + name + ": first}\"."
                : Spelling.advice(name, factors);
        return reading.refuse(
                node,
                Words.quote(name) + " is not a factor of any block's condition. " + advice
                        + (Spelling.nearest(name, factors).isPresent()
                                ? ""
                                : " To compare a column of participants.tsv, list it under \"groups\"."));
    }

    private static Optional<BlockFilter> filter(Map<String, List<String>> levels, Node node, ParseContext reading) {
        FactorialDesign design = reading.design();
        for (Map.Entry<String, List<String>> factor : levels.entrySet()) {
            if (!design.factors().contains(factor.getKey())) {
                return unknown(factor.getKey(), "a factor of any block's condition", design.factors(), node, reading);
            }
            for (String level : factor.getValue()) {
                if (!design.levels(factor.getKey()).contains(level)) {
                    return unknown(
                            level, "a level of " + factor.getKey(), design.levels(factor.getKey()), node, reading);
                }
            }
        }
        BlockFilter filter = new BlockFilter(levels);
        return design.conditions().stream().anyMatch(filter::holds)
                ? Optional.of(filter)
                : reading.refuse(node, "no block has all of these levels. Leave one out.");
    }
}
