package org.physiorun.protocols.yaml.language;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.LiveMonitoring;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.DurationValues;
import org.physiorun.protocols.yaml.parsing.JsonSchema;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.ValueType;
import org.snakeyaml.engine.v2.nodes.Node;

final class LiveMonitoringKeys {
    private static final ValueType<String> MONITOR = PlainValues.TEXT
            .then(LiveMonitoringKeys::monitor)
            .describedBy(vocabulary -> JsonSchema.oneOf(vocabulary.monitors().keySet()));
    private static final ValueType<Double> LIMIT = PlainValues.number(-1e6, 1e6);

    private static final Key<String> WHEN = Key.required("when", MONITOR, "heart_rate", "The monitor.");
    private static final Key<Double> AT_LEAST =
            Key.optional("at_least", LIMIT, "0.2", "It fires at this value or more.");
    private static final Key<Double> AT_MOST = Key.optional("at_most", LIMIT, "80", "Or at this value or less.");
    private static final Key<Double> FALLS_BY =
            Key.optional("falls_by", PlainValues.number(1e-6, 1e6), "15", "Or at this much under its recent highest.");
    private static final Key<Duration> WITHIN = Key.optional(
            "within",
            DurationValues.atLeast(Duration.ofSeconds(2)),
            "30 s",
            "How recent, for a fall. By default, 30 s.");
    private static final Key<LiveMonitoring.Action> THEN = Key.required(
            "then",
            PlainValues.choice("an action", LiveMonitoring.Action.class),
            "alarm",
            "alarm, or stop. In a protocol with graded steps a stop holds only during them, and leads to their recovery; in any other it ends the run.");
    private static final MappingType<LiveMonitoring.Rule> RULE = new MappingType<>(
            "a rule",
            "Watches one monitor. It is an aid to the operator, and no safety or medical device.",
            List.of(WHEN, AT_LEAST, AT_MOST, FALLS_BY, WITHIN, THEN),
            LiveMonitoringKeys::rule);

    private static final Key<List<String>> MONITORS =
            Key.optional("monitors", PlainValues.distinct(MONITOR), "[lirr_12s, state]", "What the operator is shown.");
    private static final Key<String> FEEDBACK =
            Key.optional("feedback", MONITOR, "heart_rate", "One that the participant is shown too, during blocks.");
    private static final Key<List<LiveMonitoring.Rule>> RULES = Key.optional(
            "rules", PlainValues.listOf(RULE), "[{when: arv, at_least: 0.2, then: alarm}]", "When to alarm or stop.");
    static final MappingType<LiveMonitoring> SHAPE = new MappingType<>(
            "the live monitors",
            "What is computed each second during a run, by the same code as afterwards.",
            List.of(MONITORS, FEEDBACK, RULES),
            section -> Optional.of(new LiveMonitoring(
                    section.get(MONITORS).orElse(List.of()),
                    section.get(FEEDBACK),
                    section.get(RULES).orElse(List.of()))));

    private LiveMonitoringKeys() {}

    private static Optional<LiveMonitoring.Rule> rule(ParsedMapping section) {
        List<Key<Double>> given =
                Stream.of(AT_LEAST, AT_MOST, FALLS_BY).filter(section::has).toList();
        if (given.size() != 1) {
            return section.refuse(
                    WHEN, "a rule needs one of \"at_least\", \"at_most\" and \"falls_by\". Give exactly one.");
        }
        LiveMonitoring.Test test =
                LiveMonitoring.Test.valueOf(given.get(0).name().toUpperCase(Locale.ROOT));
        Optional<String> monitor = section.get(WHEN);
        if (monitor.equals(Optional.of("state"))) {
            return section.refuse(WHEN, "\"state\" is a word, and no number. Rule on hr_ratio or nep_ratio.");
        }
        return monitor.flatMap(name -> section.get(given.get(0))
                .flatMap(limit -> section.get(THEN)
                        .map(action -> new LiveMonitoring.Rule(
                                name, test, limit, section.get(WITHIN).orElse(Duration.ofSeconds(30)), action))));
    }

    private static Optional<String> monitor(String name, Node node, ParseContext reading) {
        Map<String, List<Channel>> monitors = reading.vocabulary().monitors();
        if (!monitors.containsKey(name)) {
            return reading.refuse(
                    node, Words.quote(name) + " is not a monitor. " + Spelling.advice(name, monitors.keySet()));
        }
        reading.declareNeeds(name, monitors.get(name), ParseContext.line(node));
        return Optional.of(name);
    }
}
