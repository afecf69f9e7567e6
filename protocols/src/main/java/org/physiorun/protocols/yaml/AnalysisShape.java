package org.physiorun.protocols.yaml;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.model.AnalysisPlan;
import org.physiorun.protocols.model.Comparison;
import org.physiorun.protocols.model.Design;
import org.physiorun.protocols.model.Sensor;
import org.physiorun.protocols.text.Spelling;
import org.physiorun.protocols.text.Words;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

final class AnalysisShape {
    static final ValueType<String> INDEX = Values.TEXT
            .then(AnalysisShape::index)
            .describedBy(vocabulary -> Schema.anyOf(
                    Schema.oneOf(vocabulary.indexNames()), Schema.matching("[a-z]+_\\d+s|[a-z]+\\(.+\\)")));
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

    private static final ValueType<String> BLOCK =
            Values.TEXT.then((id, node, reading) -> reading.blockIds().contains(id) || reading.isFaultyId(id)
                    ? Optional.of(id)
                    : reading.refuse(
                            node, Words.quote(id) + " is not a block. " + Spelling.advice(id, reading.blockIds())));
    private static final Key<String> BASELINE = Key.optional(
            "baseline", BLOCK, "rest", "The block that ratios are taken to. By default, the first one written.");
    private static final Key<List<String>> Z_OVER = Key.optional(
            "z_over",
            Values.distinct(BLOCK),
            "[supine, standing]",
            "The blocks over which `balance` takes its z-scores. By default, the whole run.");
    private static final Key<Boolean> CORRECTION = Key.optional(
            "correction",
            Quantities.SWITCH,
            "false",
            "Whether missed, extra and ectopic beats are corrected. By default, they are.");
    private static final Key<Double> MOST_CORRECTED = Key.optional(
            "max_corrected",
            Quantities.share(100),
            "10 %",
            "Past this share of corrected intervals, a block's heart indices are shown but not tested. By default, 5 %.");
    private static final Key<Sensor.Type> SENSOR = Key.optional(
            "breathing_sensor",
            Values.choice("a sensor", Sensor.Type.class),
            "airflow",
            "belt (the default), impedance, thermistor or airflow.");
    private static final Key<Sensor.Direction> INHALE = Key.optional(
            "inhale_goes",
            Values.choice("a direction", Sensor.Direction.class),
            "down",
            "Which way that sensor goes on a breath in. By default it is found from the pacer, or else is up (a thermistor: down).");
    private static final Key<Map<String, Double>> SETTINGS = Key.optional(
            "settings",
            new ValueType.Derived<>(Values.TEXT, AnalysisShape::settings, AnalysisShape::settingsSchema),
            "{hf_high: 0.5}",
            "The indices' parameters, which the methods page lists.");

    static final Shape<AnalysisPlan> SHAPE = new Shape<>(
            "the analysis",
            "What `analyze` computes.",
            List.of(INDICES, TESTS, BASELINE, Z_OVER, CORRECTION, MOST_CORRECTED, SENSOR, INHALE, SETTINGS),
            AnalysisShape::build);

    private AnalysisShape() {}

    static AnalysisPlan withoutIndices(Reading reading) {
        AnalysisPlan none = AnalysisPlan.NONE;
        return new AnalysisPlan(
                List.of(),
                List.of(),
                reading.blockIds().stream().findFirst(),
                List.of(),
                none.correction(),
                none.mostCorrected(),
                none.sensor(),
                none.settings());
    }

    private static Optional<AnalysisPlan> build(Section section) {
        Vocabulary vocabulary = section.reading().vocabulary();
        UnaryOperator<List<String>> accompanied = names -> names.stream()
                .flatMap(name -> Stream.concat(Stream.of(name), vocabulary.companions(name).stream()))
                .distinct()
                .toList();
        List<String> listed = section.get(INDICES).orElse(List.of());
        List<Comparison> tests = section.get(TESTS).orElse(List.of()).stream()
                .map(test -> new Comparison(
                        test.factor(),
                        test.within(),
                        accompanied.apply(test.indices().isEmpty() ? listed : test.indices())))
                .distinct()
                .toList();
        AnalysisPlan usual = withoutIndices(section.reading());
        return Optional.of(new AnalysisPlan(
                accompanied.apply(List.copyOf(section.reading().indices().keySet())),
                tests,
                section.get(BASELINE).or(usual::baseline),
                section.get(Z_OVER).orElse(usual.zOver()),
                section.get(CORRECTION).orElse(usual.correction()),
                section.get(MOST_CORRECTED).orElse(usual.mostCorrected()),
                new Sensor(section.get(SENSOR).orElse(usual.sensor().type()), section.get(INHALE)),
                section.get(SETTINGS).orElse(usual.settings())));
    }

    private static Optional<Map<String, Double>> settings(Node node, Reading reading) {
        if (!(node instanceof MappingNode mapping)) {
            return reading.refuse(node, "name each setting with its value, as in {hf_high: 0.5}.");
        }
        Map<String, Vocabulary.Bounds> known = reading.vocabulary().settings();
        Map<String, Double> settings = new TreeMap<>();
        for (Entries.Entry entry : Entries.of(mapping, reading)) {
            Vocabulary.Bounds bounds = known.get(entry.key());
            if (bounds == null) {
                reading.refuse(
                        entry.keyNode(),
                        Words.quote(entry.key()) + " is not a setting. "
                                + Spelling.advice(entry.key(), known.keySet()));
            } else {
                ValueType<? extends Number> type = bounds.whole()
                        ? Values.whole((int) bounds.least(), (int) bounds.most())
                        : Values.number(bounds.least(), bounds.most());
                type.read(entry.value(), reading).ifPresent(value -> settings.put(entry.key(), value.doubleValue()));
            }
        }
        return Optional.of(Collections.unmodifiableMap(settings));
    }

    private static Schema settingsSchema(Vocabulary vocabulary) {
        return new Schema("{\"type\":\"object\",\"additionalProperties\":false}")
                .with(
                        "properties",
                        vocabulary.settings().entrySet().stream()
                                .map(setting -> Schema.quoted(setting.getKey()) + ":"
                                        + Values.number(
                                                        setting.getValue().least(),
                                                        setting.getValue().most())
                                                .schema(vocabulary)
                                                .json())
                                .collect(Collectors.joining(",", "{", "}")));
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
