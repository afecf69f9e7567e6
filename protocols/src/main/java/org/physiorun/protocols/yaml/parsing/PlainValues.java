package org.physiorun.protocols.yaml.parsing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** The plain kinds of value. A scalar is always read as the text that was typed: 007 stays 007, and no stays no. */
public final class PlainValues {
    private static final int MAX_NAME_CHARS = 60;

    public static final ValueType<String> TEXT = (node, reading) -> node instanceof ScalarNode scalar && !isBlank(node)
            ? Optional.of(scalar.getValue().strip())
            : reading.refuse(
                    node, "text is expected here. If it holds a colon or starts with a bracket, put it in quotes.");

    /** The name of a block, factor or level, which goes into table cells. */
    public static final ValueType<String> NAME = TEXT.then(
            (text, node, reading) -> text.length() <= MAX_NAME_CHARS && !text.matches("(?s).*\\p{Cntrl}.*|n/a")
                    ? Optional.of(text)
                    : reading.refuse(
                            node,
                            Words.quote(text) + " cannot be a name. Use one line of up to " + MAX_NAME_CHARS
                                    + " characters, other than n/a."));

    /** Factors with their levels, in the order typed. */
    public static final ValueType<Map<String, String>> LEVELS = new ValueType.Derived<>(
            NAME,
            PlainValues::levels,
            vocabulary -> new JsonSchema("{\"type\":\"object\"}").with("additionalProperties", JsonSchema.TEXT.json()));

    private PlainValues() {}

    static boolean isBlank(Node node) {
        return node instanceof ScalarNode scalar && scalar.getValue().isBlank();
    }

    public static ValueType<Double> number(double least, double most) {
        return anyNumber(least, most)
                .describedBy(vocabulary -> new JsonSchema("{\"type\":\"number\",\"minimum\":" + Words.exact(least)
                        + ",\"maximum\":" + Words.exact(most) + "}"));
    }

    private static ValueType<Double> anyNumber(double least, double most) {
        return TEXT.then((text, node, reading) -> {
            if (text.matches("[-+]?\\d+,\\d+([eE][-+]?\\d+)?")) {
                return reading.refuse(
                        node, Words.quote(text) + " has a decimal comma. Write \"" + text.replace(',', '.') + "\".");
            }
            double value =
                    text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
            return value >= least && value <= most
                    ? Optional.of(value)
                    : reading.refuse(
                            node,
                            Words.quote(text) + " does not fit here. Give a number from " + Words.exact(least) + " to "
                                    + Words.exact(most) + ".");
        });
    }

    public static ValueType<Integer> whole(int least, int most) {
        return number(least, most)
                .then((value, node, reading) -> value == Math.rint(value)
                        ? Optional.of(value.intValue())
                        : reading.refuse(node, value + " is not a whole number. Round it."));
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> ValueType<E> choice(String what, Class<E> type) {
        return choice(what, List.of(type.getEnumConstants()));
    }

    public static <E extends Enum<E>> ValueType<E> choice(String what, List<E> constants) {
        return choice(what, constants, '-');
    }

    public static <E extends Enum<E>> ValueType<E> choice(String what, List<E> constants, char joint) {
        Map<String, E> choices = new LinkedHashMap<>();
        for (E constant : constants) {
            choices.put(constant.name().toLowerCase(Locale.ROOT).replace('_', joint), constant);
        }
        return TEXT.then((text, node, reading) -> Optional.ofNullable(choices.get(text.toLowerCase(Locale.ROOT)))
                        .or(() -> reading.refuse(
                                node,
                                Words.quote(text) + " is not " + what + ". "
                                        + Spelling.advice(text, choices.keySet()))))
                .describedBy(vocabulary -> JsonSchema.oneOf(choices.keySet()));
    }

    /** A list, or one item by itself. The items without mistakes are kept, so that checks on them go on. */
    public static <T> ValueType<List<T>> listOf(ValueType<T> item) {
        return new ValueType<>() {
            @Override
            public Optional<List<T>> read(Node node, ParseContext reading) {
                if (node instanceof ScalarNode scalar && scalar.getValue().contains(",")) {
                    return reading.refuse(
                            node,
                            "a list needs brackets. Write [" + scalar.getValue().strip() + "].");
                }
                List<Node> nodes = node instanceof SequenceNode list ? list.getValue() : List.of(node);
                return Optional.of(nodes.stream()
                        .flatMap(each -> item.read(each, reading).stream())
                        .toList());
            }

            @Override
            public List<MappingType<?>> shapes() {
                return item.shapes();
            }

            @Override
            public List<MappingType<?>> kinds() {
                return item.kinds();
            }

            @Override
            public boolean isList() {
                return true;
            }

            @Override
            public JsonSchema schema(Vocabulary vocabulary) {
                JsonSchema one = item.schema(vocabulary);
                return JsonSchema.anyOf(new JsonSchema("{\"type\":\"array\"}").with("items", one.json()), one);
            }
        };
    }

    /** A list that must not be empty. */
    public static <T> ValueType<List<T>> some(ValueType<T> item, String what) {
        return listOf(item)
                .then((items, node, reading) -> node instanceof SequenceNode list
                                && list.getValue().isEmpty()
                        ? reading.refuse(
                                node, "there are no " + what + ". Add one, such as \"{block: rest, duration: 3 min}\".")
                        : Optional.of(items));
    }

    public static <T> ValueType<List<T>> distinct(ValueType<T> item) {
        return listOf(item)
                .then((items, node, reading) ->
                        Optional.of(items.stream().distinct().toList()));
    }

    /** Names with their values, in the order typed. */
    public static <T> ValueType<Map<String, T>> mapOf(ValueType<T> type, String example) {
        return new ValueType.Derived<>(
                type,
                (node, reading) -> {
                    if (!(node instanceof MappingNode mapping)) {
                        return reading.refuse(node, "give names with their values, as in " + example + ".");
                    }
                    Map<String, T> values = new LinkedHashMap<>();
                    MappingEntries.of(mapping, reading)
                            .forEach(entry -> NAME.read(entry.keyNode(), reading)
                                    .ifPresent(name -> type.read(entry.value(), reading)
                                            .ifPresent(value -> values.put(name, value))));
                    return Optional.of(Collections.unmodifiableMap(values));
                },
                vocabulary -> new JsonSchema("{\"type\":\"object\"}")
                        .with("additionalProperties", type.schema(vocabulary).json()));
    }

    private static Optional<Map<String, String>> levels(Node node, ParseContext reading) {
        if (!(node instanceof MappingNode mapping)) {
            return reading.refuse(node, "name the factor as well as its level, as in {breathing: paced}.");
        }
        Map<String, String> levels = new LinkedHashMap<>();
        for (MappingEntries.Entry entry : MappingEntries.of(mapping, reading)) {
            if (isBlank(entry.value())) {
                reading.refuse(
                        entry.keyNode(),
                        Words.quote(entry.key())
                                + " has no level. Write factor, colon, space and level, as in {breathing: paced}.");
            } else {
                Optional<String> level = NAME.read(entry.value(), reading);
                NAME.read(entry.keyNode(), reading)
                        .ifPresent(factor -> level.ifPresent(text -> levels.put(factor, text)));
            }
        }
        return Optional.of(Collections.unmodifiableMap(levels));
    }
}
