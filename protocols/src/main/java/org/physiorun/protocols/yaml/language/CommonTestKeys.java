package org.physiorun.protocols.yaml.language;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.NameValues;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.ValueType;

/** What all kinds of planned test share. */
final class CommonTestKeys {
    static final ValueType<Double> FIGURE = PlainValues.number(-1e9, 1e9);
    static final ValueType<List<String>> TWO_INDICES = two(NameValues.INDEX, "indices");

    static final Key<List<String>> INDICES = Key.optional(
            "indices",
            PlainValues.distinct(NameValues.INDEX),
            "[rmssd]",
            "The indices to test. By default, all those that the analysis lists.");

    private static final Key<String> QUESTION = Key.optional(
            "question", PlainValues.TEXT, "Does standing raise the heart rate?", "Heads the result in the report.");
    private static final Key<String> PUBLISHED = Key.optional(
            "published",
            PlainValues.TEXT,
            "r = 0.94",
            "What the original study found, in words. The report sets it beside your result.");

    private CommonTestKeys() {}

    static ValueType<List<String>> two(ValueType<String> type, String what) {
        return PlainValues.distinct(type)
                .then((names, node, reading) -> names.size() == 2
                        ? Optional.of(names)
                        : reading.mistakes().stream().anyMatch(problem -> problem.line() == ParseContext.line(node))
                                ? Optional.empty()
                                : reading.refuse(node, "give two different " + what + ", in brackets."));
    }

    static MappingType<PlannedTest> shape(
            String name,
            String help,
            List<Key<?>> own,
            BiFunction<ParsedMapping, BlockFilter, Optional<StatisticalQuestion>> build) {
        return shapeOf(
                name,
                help,
                Stream.concat(own.stream(), Stream.of(NameValues.WHERE)).toList(),
                build);
    }

    /** For a test that is of no block, and so has no "where" unless it is among its own keys. */
    static MappingType<PlannedTest> shapeOf(
            String name,
            String help,
            List<Key<?>> own,
            BiFunction<ParsedMapping, BlockFilter, Optional<StatisticalQuestion>> build) {
        return new MappingType<>(
                name,
                help,
                Stream.concat(own.stream(), Stream.of(QUESTION, PUBLISHED, PublishedKeys.FOUND))
                        .toList(),
                section -> {
                    BlockFilter where = section.get(NameValues.WHERE).orElse(BlockFilter.ALL);
                    return build.apply(section, where)
                            .map(question -> new PlannedTest(
                                    question,
                                    where,
                                    section.get(QUESTION),
                                    section.get(PUBLISHED),
                                    section.get(PublishedKeys.FOUND).orElse(List.of())));
                });
    }

    static List<String> indices(ParsedMapping section) {
        return section.reading()
                .accompanied(section.get(INDICES)
                        .filter(names -> !names.isEmpty())
                        .orElse(section.reading().listedIndices()));
    }

    /** False, after a mistake has been recorded, unless a factor has from 2 to {@code most} levels in each scope. */
    static boolean hasLevels(ParsedMapping section, Key<?> key, String factor, List<BlockFilter> filters, int most) {
        for (BlockFilter filter : filters) {
            int count = section.reading().design().levels(factor, filter).size();
            if (count < 2 || count > most) {
                String where = filter.levels().entrySet().stream()
                        .map(level -> level.getKey() + " is " + String.join(" or ", level.getValue()))
                        .collect(Collectors.joining(" and "));
                section.refuse(
                        key,
                        Words.quote(factor) + " has " + (count < 2 ? "fewer" : "more") + " than two levels"
                                + (where.isEmpty() ? "" : " where " + where)
                                + (count < 2
                                        ? ", so there is nothing to compare. Give another block a different level of it."
                                        : ", and this test takes two. Pick them with \"where\", or use another test."));
                return false;
            }
        }
        return true;
    }
}
