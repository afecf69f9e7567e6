package org.physiorun.protocols.yaml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.protocols.model.AnalysisPlan;
import org.physiorun.protocols.model.Comparison;
import org.physiorun.protocols.model.Design;
import org.physiorun.protocols.text.Spelling;
import org.physiorun.protocols.text.Words;
import org.snakeyaml.engine.v2.nodes.Node;

final class AnalysisShape {
    static final ValueType<String> INDEX = Values.TEXT
            .then(AnalysisShape::index)
            .describedBy(
                    vocabulary -> Schema.anyOf(Schema.oneOf(vocabulary.indexNames()), Schema.matching("[a-z]+_\\d+s")));
    static final ValueType<String> FACTOR = Values.TEXT.then(AnalysisShape::factor);

    private static final Key<String> COMPARE =
            Key.required("compare", FACTOR, "breathing", "The factor whose levels are compared, within each person.");
    private static final Key<String> WITHIN =
            Key.optional("within", FACTOR, "posture", "Repeats the comparison at each level of this other factor.");
    private static final Key<List<String>> TESTED = Key.optional(
            "indices",
            Values.distinct(INDEX),
            "[rmssd]",
            "The indices to test. By default, all those of the analysis.");
    private static final Shape<Comparison> TEST = new Shape<>(
            "a test", "One planned comparison.", List.of(COMPARE, WITHIN, TESTED), AnalysisShape::comparison);

    private static final Key<List<String>> INDICES = Key.required(
            "indices", Values.distinct(INDEX), "[lirr_12s, rmssd]", "The indices to compute for each block.");
    private static final Key<List<Comparison>> TESTS = Key.optional(
            "tests", Values.listOf(TEST), "[{compare: breathing}]", "The tests. The first is the main one.");

    static final Shape<AnalysisPlan> SHAPE =
            new Shape<>("the analysis", "What `analyze` computes.", List.of(INDICES, TESTS), AnalysisShape::build);

    private AnalysisShape() {}

    private static Optional<AnalysisPlan> build(Section section) {
        List<String> listed = section.get(INDICES).orElse(List.of());
        List<Comparison> tests = section.get(TESTS).orElse(List.of()).stream()
                .map(test -> test.indices().isEmpty() ? new Comparison(test.factor(), test.within(), listed) : test)
                .distinct()
                .toList();
        return Optional.of(
                new AnalysisPlan(List.copyOf(section.reading().indices().keySet()), tests));
    }

    private static Optional<Comparison> comparison(Section section) {
        Optional<String> factor = section.get(COMPARE);
        Optional<String> within = section.get(WITHIN);
        List<String> indices = section.get(TESTED).orElse(List.of());
        if (factor.isEmpty() || (section.has(WITHIN) && within.isEmpty())) {
            return Optional.empty();
        }
        if (factor.equals(within)) {
            return section.refuse(
                    WITHIN, "a factor cannot be compared within itself. Name another, or leave \"within\" out.");
        }
        Comparison comparison = new Comparison(factor.get(), within, indices);
        Design design = section.reading().design();
        for (Map<String, String> setting : design.settings(comparison)) {
            if (design.where(setting).levels(factor.get()).size() < 2) {
                String where =
                        setting.isEmpty() ? "" : " where " + within.orElseThrow() + " is " + setting.get(within.get());
                return section.refuse(
                        COMPARE,
                        Words.quote(factor.get()) + " has fewer than two levels" + where
                                + ", so there is nothing to compare. Give another block a different level of it.");
            }
        }
        return Optional.of(comparison);
    }

    private static Optional<String> index(String name, Node node, Reading reading) {
        if (reading.vocabulary().channelsFor(name).isEmpty()) {
            return reading.refuse(
                    node,
                    Words.quote(name) + " is not an index. "
                            + Spelling.advice(name, reading.vocabulary().indexNames()));
        }
        reading.declareIndex(name, Reading.line(node));
        return Optional.of(name);
    }

    private static Optional<String> factor(String name, Node node, Reading reading) {
        List<String> factors = reading.design().factors();
        if (factors.contains(name)) {
            return Optional.of(name);
        }
        String advice = factors.isEmpty()
                ? "Give the blocks one, as in \"condition: {" + name + ": first}\"."
                : Spelling.advice(name, factors);
        return reading.refuse(node, Words.quote(name) + " is not a factor of any block's condition. " + advice);
    }
}
