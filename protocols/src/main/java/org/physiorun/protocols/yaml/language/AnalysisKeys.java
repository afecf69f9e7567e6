package org.physiorun.protocols.yaml.language;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.PlannedFigure;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.Preset;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.signals.RespirationSensor;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.JsonSchema;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingEntries;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.NameValues;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;
import org.physiorun.protocols.yaml.parsing.UnionType;
import org.physiorun.protocols.yaml.parsing.ValueType;
import org.physiorun.protocols.yaml.parsing.Vocabulary;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

final class AnalysisKeys {
    private static final ValueType<PlannedTest> TEST = new UnionType<>(
            "test",
            List.of(
                    FactorTestKeys.COMPARING,
                    FactorTestKeys.CROSSING,
                    FactorTestKeys.EASING,
                    FactorTestKeys.CHOOSING,
                    FactorTestKeys.SLOPING,
                    IndexTestKeys.CORRELATING,
                    IndexTestKeys.AGREEING,
                    IndexTestKeys.COUNTING,
                    IndexTestKeys.SPLITTING,
                    IndexTestKeys.TRACKING,
                    IndexTestKeys.DETECTING,
                    IndexTestKeys.DESCRIBING,
                    IndexTestKeys.POLLING));

    private static final Key<List<String>> INDICES = Key.required(
            "indices",
            PlainValues.distinct(NameValues.INDEX),
            "[lirr_12s, rmssd]",
            "The indices to compute for each block.");
    private static final Key<List<PlannedTest>> TESTS = Key.optional(
            "tests", PlainValues.listOf(TEST), "[{compare: breathing}]", "The tests. The first is the main one.");

    private static final Key<StatisticalQuestion.Correction> ACROSS_INDICES = Key.optional(
            "adjust_across_indices",
            PlainValues.choice("an adjustment", StatisticalQuestion.Correction.class),
            "holm",
            "holm, fdr or bonferroni: corrects each test for being made of several indices, into the column `p_family`. By default, nothing is.");
    private static final Key<List<PlannedFigure>> FIGURES = Key.optional(
            "figures",
            PlainValues.listOf(FigureKeys.ANY),
            "[{course: heart_rate}]",
            "Figures beside those of the tests.");
    private static final Key<List<String>> GROUPS = Key.optional(
            "groups",
            PlainValues.distinct(PlainValues.NAME),
            "[sex]",
            "Columns that you add to participants.tsv, so that tests can compare their groups.");
    private static final Key<Map<String, List<SleepStage>>> STAGES = Key.optional(
            "stages",
            PlainValues.mapOf(PlainValues.distinct(NameValues.STAGE), "{deep: [3, 4]}"),
            "{light: [1, 2], deep: [3, 4]}",
            "Makes the factor `stage` from an imported hypnogram: each level, with the scored stages that it takes in.");
    private static final Key<String> BASELINE = Key.optional(
            "baseline",
            NameValues.BLOCK,
            "rest",
            "The block that ratios are taken to. By default, the first one written.");
    private static final Key<List<String>> Z_OVER = Key.optional(
            "z_over",
            PlainValues.distinct(NameValues.BLOCK),
            "[supine, standing]",
            "The blocks over which `balance` takes its z-scores. By default, the whole run.");
    private static final Key<Boolean> CORRECTION = Key.optional(
            "correction",
            QuantityValues.SWITCH,
            "false",
            "Whether missed, extra and ectopic beats are corrected. By default, they are.");
    private static final Key<Double> MOST_CORRECTED = Key.optional(
            "max_corrected",
            QuantityValues.share(100),
            "10 %",
            "Past this share of corrected intervals, a block's heart indices are shown but not tested. By default, 5 %.");
    private static final Key<Boolean> COMBINE_RUNS = Key.optional(
            "combine_runs",
            QuantityValues.SWITCH,
            "true",
            "Whether a person's blocks may come from different runs, each from the last run that has it. By default, one run counts.");
    private static final Key<RespirationSensor.Type> SENSOR = Key.optional(
            "breathing_sensor",
            PlainValues.choice("a sensor", RespirationSensor.Type.class),
            "airflow",
            "belt (the default), impedance, thermistor or airflow.");
    private static final Key<RespirationSensor.Direction> INHALE = Key.optional(
            "inhale_goes",
            PlainValues.choice("a direction", RespirationSensor.Direction.class),
            "down",
            "Which way that sensor goes on a breath in. By default it is found from the pacer, or else is up (a thermistor: down).");
    private static final Key<Preset> PRESET = Key.optional(
            "preset",
            PlainValues.choice("a preset", Preset.class),
            "kubios",
            "kubios: the settings that give the numbers of Kubios HRV, without correction. `settings` and `correction` go before it.");
    private static final Key<Map<String, Double>> SETTINGS = Key.optional(
            "settings",
            new ValueType.Derived<>(PlainValues.TEXT, AnalysisKeys::settings, AnalysisKeys::settingsSchema),
            "{hf_high: 0.5}",
            "The indices' parameters, which the methods page lists.");

    static final MappingType<AnalysisPlan> SHAPE = new MappingType<>(
            "the analysis",
            "What `analyze` computes.",
            List.of(
                    INDICES,
                    GROUPS,
                    STAGES,
                    TESTS,
                    ACROSS_INDICES,
                    FIGURES,
                    BASELINE,
                    Z_OVER,
                    CORRECTION,
                    MOST_CORRECTED,
                    COMBINE_RUNS,
                    SENSOR,
                    INHALE,
                    PRESET,
                    SETTINGS),
            AnalysisKeys::build);

    private AnalysisKeys() {}

    static AnalysisPlan withoutIndices(ParseContext reading) {
        return AnalysisPlan.of(reading.blockIds().stream().findFirst(), true, RespirationSensor.UNSTATED, Map.of());
    }

    private static Optional<AnalysisPlan> build(ParsedMapping section) {
        ParseContext reading = section.reading();
        reading.declareListed(section.get(INDICES).orElse(List.of()));
        List<String> groups = Stream.concat(
                        reading.people().assigned().map(ParticipantColumn::name).stream(),
                        section.get(GROUPS).orElse(List.of()).stream())
                .distinct()
                .toList();
        if (groups.stream().anyMatch(reading.design().factors()::contains)) {
            section.refuse(GROUPS, "a group has the name of a block's factor. Rename one of them.");
        }
        reading.declareGroups(groups);
        Map<String, List<SleepStage>> stages = section.get(STAGES).orElse(Map.of());
        if (!stages.isEmpty() && reading.design().factors().contains(AnalysisPlan.STAGE)) {
            section.refuse(STAGES, "this makes a factor \"stage\", and a block has one already. Rename that.");
        }
        reading.design()
                .conditions()
                .forEach(condition -> stages.keySet()
                        .forEach(level -> reading.declareCondition(Block.with(condition, AnalysisPlan.STAGE, level))));
        List<PlannedTest> tests =
                section.get(TESTS).orElse(List.of()).stream().distinct().toList();
        List<PlannedFigure> figures = section.get(FIGURES).orElse(List.of());
        AnalysisPlan usual = withoutIndices(reading);
        Optional<Preset> preset = section.get(PRESET);
        return Optional.of(new AnalysisPlan(
                reading.accompanied(List.copyOf(reading.indices().keySet())),
                tests,
                figures,
                groups,
                stages,
                section.get(BASELINE).or(usual::baseline),
                section.get(Z_OVER).orElse(usual.zOver()),
                section.get(CORRECTION).orElse(Preset.corrects(preset)),
                section.get(MOST_CORRECTED).orElse(usual.mostCorrected()),
                section.get(COMBINE_RUNS).orElse(usual.combineRuns()),
                new RespirationSensor(section.get(SENSOR).orElse(usual.sensor().type()), section.get(INHALE)),
                Preset.under(preset, section.get(SETTINGS).orElse(usual.settings())),
                section.get(ACROSS_INDICES),
                preset));
    }

    private static Optional<Map<String, Double>> settings(Node node, ParseContext reading) {
        if (!(node instanceof MappingNode mapping)) {
            return reading.refuse(node, "name each setting with its value, as in {hf_high: 0.5}.");
        }
        Map<String, Vocabulary.Bounds> known = reading.vocabulary().settings();
        Map<String, Double> settings = new TreeMap<>();
        for (MappingEntries.Entry entry : MappingEntries.of(mapping, reading)) {
            Vocabulary.Bounds bounds = known.get(entry.key());
            if (bounds == null) {
                reading.refuse(
                        entry.keyNode(),
                        Words.quote(entry.key()) + " is not a setting. "
                                + Spelling.advice(entry.key(), known.keySet()));
            } else {
                ValueType<? extends Number> type = bounds.whole()
                        ? PlainValues.whole((int) bounds.least(), (int) bounds.most())
                        : PlainValues.number(bounds.least(), bounds.most());
                type.read(entry.value(), reading).ifPresent(value -> settings.put(entry.key(), value.doubleValue()));
            }
        }
        return Optional.of(Collections.unmodifiableMap(settings));
    }

    private static JsonSchema settingsSchema(Vocabulary vocabulary) {
        return new JsonSchema("{\"type\":\"object\",\"additionalProperties\":false}")
                .with(
                        "properties",
                        vocabulary.settings().entrySet().stream()
                                .map(setting -> JsonSchema.quoted(setting.getKey()) + ":"
                                        + PlainValues.number(
                                                        setting.getValue().least(),
                                                        setting.getValue().most())
                                                .schema(vocabulary)
                                                .json())
                                .collect(Collectors.joining(",", "{", "}")));
    }
}
