package org.physiorun.protocols.yaml.parsing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.FactorialDesign;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.Step;
import org.physiorun.protocols.support.Words;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * What one pass over a protocol has gathered. It keeps the names that faulty steps declare too, so that one mistake
 * neither hides a second nor causes a false one.
 */
public final class ParseContext {
    public static final int MOST_STEPS = 5000;

    public static final String TOO_MANY_STEPS = "this comes to over " + MOST_STEPS + " steps. Use fewer repeats.";

    private static final int DEEPEST_STEP = 10;

    private final Vocabulary vocabulary;
    private final Set<ProtocolProblem> mistakes = new LinkedHashSet<>();
    private final Set<ProtocolProblem> warnings = new LinkedHashSet<>();
    private final Map<String, Integer> idLines = new HashMap<>();
    private final List<Map<String, String>> conditions = new ArrayList<>();
    private final Map<String, Integer> indexLines = new LinkedHashMap<>();

    private final Set<String> media = new LinkedHashSet<>();
    private final Predicate<String> mediaExists;
    private final List<Need> needs = new ArrayList<>();
    private final Map<String, String> readings = new LinkedHashMap<>();
    private final List<String> postures = new ArrayList<>();
    private final List<String> blockIds = new ArrayList<>();
    private final List<String> questionIds = new ArrayList<>();
    private final List<String> groups = new ArrayList<>(List.of(AnalysisPlan.OUTCOME));
    private final List<String> listedIndices = new ArrayList<>();
    private PeoplePlan people = PeoplePlan.NONE;
    private boolean english = true;
    private int stepsRead;
    private int depth;

    public ParseContext(Vocabulary vocabulary, Predicate<String> mediaExists) {
        this.vocabulary = vocabulary;
        this.mediaExists = mediaExists;
    }

    /** Reads one step, unless aliases have made the steps endless or vast. */
    public <T> Optional<T> step(Node node, Supplier<Optional<T>> reader) {
        if (depth == DEEPEST_STEP || stepsRead > MOST_STEPS) {
            return refuse(
                    node,
                    depth == DEEPEST_STEP
                            ? "steps are nested over " + DEEPEST_STEP + " deep here. Flatten them."
                            : TOO_MANY_STEPS);
        }
        stepsRead++;
        depth++;
        Optional<T> step = reader.get();
        depth--;
        return step;
    }

    /** False if the file is not there. */
    boolean declareMedia(String file) {
        media.add(file);
        return mediaExists.test(file);
    }

    public List<String> media() {
        return List.copyOf(media);
    }

    public int lineOf(String id) {
        return idLines.getOrDefault(id.toLowerCase(Locale.ROOT), 1);
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public void mistake(int line, String message) {
        mistakes.add(new ProtocolProblem(line, message));
    }

    /** Records a mistake, and gives the value that a reader then returns. */
    public <T> Optional<T> refuse(Node node, String message) {
        mistake(line(node), message);
        return Optional.empty();
    }

    public void warn(int line, String message) {
        warnings.add(new ProtocolProblem(line, message));
    }

    /** Claims an id. Ids that differ only in case are too easily confused to be allowed. */
    public void declareId(String id, int line) {
        Integer first = idLines.putIfAbsent(id.toLowerCase(Locale.ROOT), line);
        if (first != null) {
            mistake(
                    line,
                    "the id " + Words.quote(id) + " is already used on line " + first
                            + ". Give each block its own, such as " + Words.quote(id + "-2") + ".");
        }
    }

    /** Reads two alternatives, which may use the same ids. */
    public void eitherOr(Runnable first, Runnable second) {
        Map<String, Integer> before = Map.copyOf(idLines);
        first.run();
        Map<String, Integer> claimed = Map.copyOf(idLines);
        idLines.keySet().retainAll(before.keySet());
        second.run();
        idLines.putAll(claimed);
    }

    /** A reading's id may be used again, with the same unit. */
    public void declareReading(String id, String unit, int line) {
        if (!unit.equals(readings.put(id, unit))) {
            declareId(id, line);
        }
    }

    List<String> readings() {
        return List.copyOf(readings.keySet());
    }

    public void declareEnglish(boolean spoken) {
        english = spoken;
    }

    /** Why the built-in voice cannot say a text. Other languages have other voices. */
    public Optional<String> unspeakable(String text) {
        return english ? QuantityValues.unspeakable(text) : Optional.empty();
    }

    public void declarePosture(String name) {
        postures.add(name);
    }

    /** What an average can be locked to: the postures, the blocks and their levels. */
    List<String> moments() {
        return Stream.of(
                        postures.stream(),
                        blockIds.stream(),
                        conditions.stream().flatMap(condition -> condition.values().stream()))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    public void declarePeople(PeoplePlan plan) {
        people = plan;
    }

    public PeoplePlan people() {
        return people;
    }

    public void declareCondition(Map<String, String> condition) {
        conditions.add(condition);
    }

    public FactorialDesign design() {
        return new FactorialDesign(List.copyOf(conditions));
    }

    void declareIndex(String index, int line) {
        if (indexLines.putIfAbsent(index, line) == null) {
            declareNeeds(index, vocabulary.channelsFor(index).orElse(List.of()), line);
        }
    }

    /** An index or a monitor needs a channel. */
    public record Need(String name, Channel channel, int line) {}

    public void declareNeeds(String name, List<Channel> channels, int line) {
        channels.forEach(channel -> needs.add(new Need(name, channel, line)));
    }

    public List<Need> needs() {
        return needs;
    }

    public void declareSteps(List<Step> steps) {
        if (!people.sessions().isEmpty()) {
            List<Map<String, String>> declared = mistakes.isEmpty()
                    ? Protocol.blocks(people, steps).stream()
                            .map(Block::condition)
                            .toList()
                    : people.sessions().stream()
                            .flatMap(session -> conditions.stream()
                                    .map(condition -> Block.with(condition, PeoplePlan.SESSION, session)))
                            .toList();
            conditions.clear();
            conditions.addAll(declared);
        }
        Step.blocksOf(steps).forEach(block -> blockIds.add(block.id()));
        Step.questionsOf(steps).forEach(question -> questionIds.add(question.id()));
    }

    public List<String> questionIds() {
        return questionIds;
    }

    public void declareGroups(List<String> columns) {
        groups.addAll(columns);
    }

    List<String> groups() {
        return groups;
    }

    public void declareListed(List<String> indices) {
        listedIndices.addAll(indices);
    }

    /** Those under "indices", which a test takes if it names none. */
    public List<String> listedIndices() {
        return listedIndices;
    }

    /** Each followed by those that are to be shown beside it. */
    public List<String> accompanied(List<String> indices) {
        return indices.stream()
                .flatMap(name -> Stream.concat(Stream.of(name), vocabulary.companions(name).stream()))
                .distinct()
                .toList();
    }

    /** Those of the sound steps, as the results name them. */
    public List<String> blockIds() {
        return blockIds;
    }

    /** Whether any step claims this id, even a faulty one. */
    boolean isFaultyId(String id) {
        return !mistakes.isEmpty() && idLines.containsKey(id.toLowerCase(Locale.ROOT));
    }

    /** Each index named so far, with the line that first names it. */
    public Map<String, Integer> indices() {
        return Collections.unmodifiableMap(indexLines);
    }

    public List<ProtocolProblem> mistakes() {
        return byLine(mistakes);
    }

    public List<ProtocolProblem> warnings() {
        return byLine(warnings);
    }

    public static int line(Node node) {
        return YamlSyntax.lineOf(node.getStartMark());
    }

    private static List<ProtocolProblem> byLine(Set<ProtocolProblem> problems) {
        return problems.stream()
                .sorted(Comparator.comparingInt(ProtocolProblem::line))
                .toList();
    }
}
