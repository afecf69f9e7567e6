package org.physiorun.analysis.group.cohort;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.InclusionRules;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.ParticipantsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TypedText;

/** The people of a study, and the way to their values. They are matched by ID, never by their order.
 *
 * @param covariates the values of each column that is a covariate or is asked for with set values
 * @param answerOnly whether a test may skip all but its answer, as when it is repeated many times
 */
public record Cohort(
        Protocol protocol,
        List<ParticipantResults> participants,
        Map<String, ParticipantGroups> groupings,
        Map<String, ParticipantValues> covariates,
        boolean answerOnly) {
    public static Cohort of(Study study, List<RunResults> runs) {
        boolean anyReal = runs.stream().anyMatch(results -> !results.run().isSimulated());
        Comparator<RunResults> preference = Comparator.comparing(
                        (RunResults results) -> results.run().isSimulated() != anyReal)
                .thenComparing(InclusionRules.byCompleteness());
        List<List<RunResults>> people = runs.stream()
                .collect(Collectors.groupingBy(
                        results -> results.run().subject().key(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> own.stream().sorted(preference.reversed()).toList())
                .toList();
        List<ParticipantId> ids = people.stream()
                .map(theirRuns -> theirRuns.get(0).run().subject())
                .toList();
        Map<String, ParticipantGroups> groupings = new LinkedHashMap<>();
        study.protocol()
                .analysis()
                .groups()
                .forEach(column -> groupings.put(column, ParticipantGroups.of(study, column, ids)));
        return new Cohort(
                study.protocol(),
                people.stream()
                        .map(own -> participant(
                                own, groupings, study.protocol().analysis().combineRuns()))
                        .toList(),
                groupings,
                Stream.concat(
                                study.protocol().analysis().covariates().stream(),
                                study.protocol().people().asked().stream()
                                        .filter(column -> !column.allowed().isEmpty())
                                        .map(ParticipantColumn::name))
                        .distinct()
                        .collect(Collectors.toMap(
                                column -> column,
                                column -> covariateValues(study, column, ids),
                                (first, same) -> first,
                                TreeMap::new)),
                false);
    }

    /** A column that is only asked for may be left out altogether. */
    private static ParticipantValues covariateValues(Study study, String name, List<ParticipantId> people) {
        boolean tested = study.protocol().analysis().covariates().contains(name);
        ParticipantColumn column = study.participantColumn(name);
        try {
            ParticipantValues values = ParticipantValues.of(
                    ParticipantsFile.read(study), column, study.protocol().people(), people);
            return tested ? values.asNumbers(column) : values;
        } catch (BadInput unusable) {
            return new ParticipantValues(Map.of(), tested ? List.of(unusable.getMessage()) : List.of());
        }
    }

    /** Some of its people, for a test of which only the answer is wanted. */
    public Cohort briefly(Predicate<ParticipantResults> kept) {
        return new Cohort(protocol, participants.stream().filter(kept).toList(), groupings, covariates, true);
    }

    /** With each value judged anew. */
    public Cohort with(UnaryOperator<BlockValue> judgement) {
        return new Cohort(
                protocol,
                participants.stream()
                        .map(person -> new ParticipantResults(
                                person.subject(),
                                person.runs().stream()
                                        .map(run -> run.with(judgement))
                                        .toList(),
                                person.groups(),
                                person.combinesRuns()))
                        .toList(),
                groupings,
                covariates,
                answerOnly);
    }

    /** NaN where the person's cell is empty, or holds no number. */
    public double covariate(String column, ParticipantId subject) {
        return TypedText.number(requireNonNull(covariates.get(column)).values().getOrDefault(subject, ""));
    }

    private static ParticipantResults participant(
            List<RunResults> runs, Map<String, ParticipantGroups> groupings, boolean combineRuns) {
        Run run = runs.get(0).run();
        Map<String, String> groups = new HashMap<>();
        if (!groupings.containsKey(AnalysisPlan.OUTCOME)) {
            groups.put(AnalysisPlan.OUTCOME, run.isCompleted() ? "completed" : "stopped");
        }
        groupings.forEach(
                (column, grouping) -> grouping.groupOf(run.subject()).ifPresent(group -> groups.put(column, group)));
        return new ParticipantResults(run.subject(), runs, groups, combineRuns);
    }

    /** Its groups under a factor between people, in the protocol's order or else that of their names; with no factor, itself under no name. */
    public Map<String, Cohort> by(Optional<String> factor) {
        return factor.<Map<String, Cohort>>map(name -> participants.stream()
                        .filter(participant -> participant.groups().containsKey(name))
                        .collect(Collectors.groupingBy(
                                participant ->
                                        requireNonNull(participant.groups().get(name)),
                                () -> new TreeMap<>(groupOrder(name)),
                                Collectors.collectingAndThen(
                                        Collectors.toList(),
                                        own -> new Cohort(protocol, own, groupings, covariates, answerOnly)))))
                .orElse(Map.of("", this));
    }

    private Comparator<String> groupOrder(String column) {
        List<String> declared = Stream.concat(protocol.people().assigned().stream(), protocol.people().asked().stream())
                .filter(own -> own.name().equals(column))
                .flatMap(own -> own.choices().stream())
                .toList();
        return Comparator.<String>comparingInt(
                        group -> declared.contains(group) ? declared.indexOf(group) : declared.size())
                .thenComparing(Comparator.naturalOrder());
    }

    public List<Exclusion> outside(Optional<String> factor) {
        return factor.stream()
                .flatMap(name -> participants.stream()
                        .filter(participant -> !participant.groups().containsKey(name))
                        .map(participant -> new Exclusion(
                                participant.subject(),
                                requireNonNull(requireNonNull(groupings.get(name))
                                        .leftOut()
                                        .get(participant.subject())))))
                .toList();
    }

    public List<String> levels(String factor, BlockFilter filter) {
        return protocol.design().levels(factor, filter);
    }

    /**
     * The people who have a value in every block of every cell. A cell's value is the mean over its blocks: a mean over
     * only some would not be the quantity that the others have.
     */
    public DesignMatrix grid(String index, List<BlockFilter> cells) {
        List<List<Block>> blocks = cells.stream().map(protocol::blocks).toList();
        List<ParticipantId> people = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        List<Exclusion> leftOut = new ArrayList<>();
        List<BlockValue> counted = new ArrayList<>();
        for (ParticipantResults participant : participants) {
            List<List<BlockValue>> own = blocks.stream()
                    .map(cell -> cell.stream()
                            .map(block -> participant.value(block, index))
                            .toList())
                    .toList();
            own.stream()
                    .flatMap(List::stream)
                    .filter(value -> !value.included())
                    .findFirst()
                    .ifPresentOrElse(value -> leftOut.add(Exclusion.of(value)), () -> {
                        people.add(participant.subject());
                        rows.add(own.stream()
                                .mapToDouble(cell -> cell.stream()
                                        .mapToDouble(
                                                value -> value.result().number().orElseThrow())
                                        .average()
                                        .orElseThrow())
                                .toArray());
                        own.forEach(counted::addAll);
                    });
        }
        return new DesignMatrix(
                people,
                IntStream.range(0, cells.size())
                        .mapToObj(cell ->
                                rows.stream().mapToDouble(row -> row[cell]).toArray())
                        .toList(),
                leftOut,
                counted);
    }

    /** Everyone's value in one block, where it counts. */
    public Optional<Summary> summary(Block block, String index) {
        return Summary.of(participants.stream()
                .map(participant -> participant.value(block, index))
                .filter(BlockValue::included)
                .flatMapToDouble(value -> value.result().number().stream())
                .toArray());
    }

    public Index index(String name) {
        return Indices.of(protocol, name);
    }
}
