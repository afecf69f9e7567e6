package org.physiorun.protocols.yaml.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.parsing.Key;
import org.physiorun.protocols.yaml.parsing.MappingType;
import org.physiorun.protocols.yaml.parsing.ParseContext;
import org.physiorun.protocols.yaml.parsing.ParsedMapping;
import org.physiorun.protocols.yaml.parsing.PlainValues;
import org.physiorun.protocols.yaml.parsing.QuantityValues;
import org.physiorun.protocols.yaml.parsing.ValueType;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** The keys that say how people go through a study, and the step that depends on them. */
final class PeopleKeys {
    private static final Set<String> TAKEN = Set.of("participant_id", "subject", PeoplePlan.SESSION);
    private static final ValueType<List<String>> NAMES =
            PlainValues.listOf(PlainValues.NAME).then(PeopleKeys::several);

    static final Key<List<String>> SESSIONS = Key.optional(
            "sessions",
            NAMES,
            "[before, after]",
            "The visits that each person makes, in order. `session` is then a factor within people.");
    static final Key<ParticipantColumn> ASSIGN = Key.optional(
            "assign",
            PlainValues.mapOf(NAMES, "{group: [paced, control]}").then(PeopleKeys::assigned),
            "{group: [paced, control]}",
            "A column of participants.tsv, and the groups among which each new person is drawn, in permuted blocks.");
    static final Key<List<ParticipantColumn>> PARTICIPANTS = Key.optional(
            "participants",
            PlainValues.mapOf(new ValueType.Derived<>(NAMES, PeopleKeys::allowed, NAMES::schema), "{age: 18 to 99}")
                    .then(PeopleKeys::asked),
            "{age: 18 to 99, sex: [female, male, other]}",
            "Columns of participants.tsv that are asked for at enrolment, each with a range, a list of choices, or the word `text`.");

    static final Key<List<String>> MISSING = Key.optional(
            "missing",
            PlainValues.distinct(PlainValues.TEXT),
            "[999, -99]",
            "The study's own codes for no value, in participants.tsv and in entered readings.");

    private static final Key<Map<String, List<String>>> ONLY_FOR = Key.required(
            "only_for",
            PlainValues.mapOf(PlainValues.distinct(PlainValues.NAME), "{session: after}")
                    .then(PeopleKeys::levels),
            "{session: after}",
            "Sessions, assigned groups, or both.");
    private static final Key<List<Step>> STEPS = Key.required(
            "steps",
            PlainValues.some(StepKeys.nested(), "steps"),
            "[{block: training, duration: 5 min}]",
            "Their steps.");
    private static final Key<List<Step>> OTHERWISE = Key.optional(
            "otherwise",
            PlainValues.some(StepKeys.nested(), "steps"),
            "[{block: training, duration: 5 min}]",
            "Everyone else's. A block may have the same id on both sides, so that the groups can be compared in it.");
    static final MappingType<Step> BRANCHING = new MappingType<>(
            "a branch",
            "Steps that depend on the session, or on the person's group.",
            List.of(ONLY_FOR, STEPS, OTHERWISE),
            PeopleKeys::branch);

    private PeopleKeys() {}

    static PeoplePlan read(ParsedMapping section) {
        PeoplePlan plan = new PeoplePlan(
                section.get(SESSIONS).orElse(List.of()),
                section.get(ASSIGN),
                section.get(PARTICIPANTS).orElse(List.of()),
                section.get(MISSING).orElse(List.of()));
        if (plan.assigned()
                .filter(drawn ->
                        plan.asked().stream().anyMatch(column -> column.name().equalsIgnoreCase(drawn.name())))
                .isPresent()) {
            section.refuse(
                    PARTICIPANTS, "the column under \"assign\" is drawn, so it is not asked for. Take it out here.");
        }
        section.reading().declarePeople(plan);
        return plan;
    }

    private static Optional<List<String>> several(List<String> names, Node node, ParseContext reading) {
        return names.size() > 1
                        && names.stream()
                                        .map(name -> name.toLowerCase(Locale.ROOT))
                                        .distinct()
                                        .count()
                                == names.size()
                ? Optional.of(names)
                : reading.refuse(node, "give two or more different names, in brackets.");
    }

    private static Optional<ParticipantColumn> assigned(
            Map<String, List<String>> columns, Node node, ParseContext reading) {
        if (node instanceof MappingNode mapping && mapping.getValue().size() != 1) {
            return reading.refuse(node, "one column is drawn. For two factors, list each combination as a group.");
        }
        return columns.entrySet().stream()
                .findFirst()
                .filter(column -> isFree(column.getKey(), node, reading))
                .map(column -> new ParticipantColumn(column.getKey(), column.getValue(), Optional.empty()));
    }

    private static Optional<ParticipantColumn> allowed(Node node, ParseContext reading) {
        if (!(node instanceof ScalarNode scalar) || scalar.getValue().contains(",")) {
            return NAMES.read(node, reading).map(choices -> new ParticipantColumn("", choices, Optional.empty()));
        }
        return scalar.getValue().strip().equalsIgnoreCase("text")
                ? Optional.of(ParticipantColumn.text(""))
                : QuantityValues.range(-1_000_000, 1_000_000)
                        .read(node, reading)
                        .map(range -> new ParticipantColumn("", List.of(), Optional.of(range)));
    }

    private static Optional<List<ParticipantColumn>> asked(
            Map<String, ParticipantColumn> columns, Node node, ParseContext reading) {
        return Optional.of(columns.entrySet().stream()
                .filter(column -> isFree(column.getKey(), node, reading))
                .map(column -> new ParticipantColumn(
                        column.getKey(),
                        column.getValue().choices(),
                        column.getValue().range()))
                .toList());
    }

    private static boolean isFree(String column, Node node, ParseContext reading) {
        boolean taken = TAKEN.contains(column.toLowerCase(Locale.ROOT));
        if (taken) {
            reading.refuse(node, "physiorun fills " + Words.quote(column) + " itself. Call the column something else.");
        }
        return !taken;
    }

    private static Optional<Map<String, List<String>>> levels(
            Map<String, List<String>> wanted, Node node, ParseContext reading) {
        Map<String, List<String>> known = new LinkedHashMap<>();
        if (!reading.people().sessions().isEmpty()) {
            known.put(PeoplePlan.SESSION, reading.people().sessions());
        }
        reading.people().assigned().ifPresent(column -> known.put(column.name(), column.choices()));
        for (Map.Entry<String, List<String>> factor : wanted.entrySet()) {
            List<String> levels = known.get(factor.getKey());
            if (levels == null) {
                return reading.refuse(
                        node,
                        "a step cannot depend on " + Words.quote(factor.getKey()) + ". "
                                + (known.isEmpty()
                                        ? "First give the protocol \"sessions\" or \"assign\"."
                                        : Spelling.advice(factor.getKey(), known.keySet())));
            }
            factor.getValue().stream()
                    .filter(level -> !levels.contains(level))
                    .forEach(level -> reading.refuse(
                            node,
                            Words.quote(level) + " is not a level of " + factor.getKey() + ". "
                                    + Spelling.advice(level, levels)));
        }
        return Optional.of(wanted);
    }

    private static Optional<Step> branch(ParsedMapping section) {
        List<Step> steps = new ArrayList<>();
        List<Step> otherwise = new ArrayList<>();
        section.reading()
                .eitherOr(
                        () -> section.get(STEPS).ifPresent(steps::addAll),
                        () -> section.get(OTHERWISE).ifPresent(otherwise::addAll));
        for (Block block : Step.blocksOf(otherwise)) {
            if (Step.blocksOf(steps).stream()
                    .anyMatch(twin ->
                            twin.id().equals(block.id()) && !twin.condition().equals(block.condition()))) {
                return section.refuse(
                        OTHERWISE,
                        "the block " + Words.quote(block.id())
                                + " has another condition on each side. Give both the same, or give them different ids.");
            }
        }
        return section.get(ONLY_FOR).map(when -> new Step.Branch(when, List.copyOf(steps), List.copyOf(otherwise)));
    }
}
