package org.physiorun.protocols.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.FactorialDesign;
import org.physiorun.protocols.model.analysis.PublishedResults;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.LiveMonitoring;
import org.physiorun.protocols.model.steps.Step;

/** One study: what is presented, what is recorded, and how it is analysed. */
public record Protocol(
        String name,
        String title,
        Optional<String> description,
        List<Channel> channels,
        PeoplePlan people,
        List<Step> steps,
        LiveMonitoring live,
        AnalysisPlan analysis,
        Optional<PublishedResults> published,
        String language,
        List<WorksheetQuestion> worksheet) {

    /** The newest version of the language that this program reads. */
    public static final int FORMAT = 1;

    /** Every block that is analysed, session by session, in the order written. */
    public List<Block> blocks() {
        return blocks(people, steps);
    }

    public static List<Block> blocks(PeoplePlan people, List<Step> steps) {
        return people.sessionsOrOne().stream()
                .flatMap(session -> blocksOf(people, steps, session).stream())
                .toList();
    }

    /** Those that a run of this session can have. A run that is in none of the study's sessions can have any. */
    public List<Block> blocksOf(String session) {
        return blocksOf(people, steps, session);
    }

    private static List<Block> blocksOf(PeoplePlan people, List<Step> steps, String session) {
        boolean known = people.sessions().contains(session);
        Set<String> ids = people.visits().stream()
                .filter(visit -> known && visit.session().equals(session))
                .flatMap(visit -> Step.blocksOf(Step.resolved(steps, people.levels(visit))).stream())
                .map(Block::id)
                .collect(Collectors.toSet());
        return Step.blocksOf(steps).stream()
                .filter(block -> !known || ids.contains(block.id()))
                .map(block -> new Block(
                        block.id(),
                        block.length(),
                        known ? Block.with(block.condition(), PeoplePlan.SESSION, session) : block.condition(),
                        session))
                .toList();
    }

    public List<Step> stepsOf(Visit visit) {
        return Step.resolved(steps, people.levels(visit));
    }

    public Optional<Block> block(String id) {
        return blocks().stream().filter(block -> block.id().equals(id)).findFirst();
    }

    /** All blocks, each followed by its scored stages where the analysis has any. */
    public List<Block> blocksAndStages() {
        return withStages(blocks());
    }

    public List<Block> withStages(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> Stream.concat(Stream.of(block), analysis.stagesOf(block).stream()))
                .toList();
    }

    /** The blocks of a scope or, if it names a scored stage, those stages of them. */
    public List<Block> blocks(BlockFilter filter) {
        return (filter.levels().containsKey(AnalysisPlan.STAGE) ? blocksAndStages() : blocks())
                .stream().filter(block -> filter.holds(block.condition())).toList();
    }

    public List<Step.Question> questions() {
        return Step.questionsOf(steps);
    }

    public FactorialDesign design() {
        return new FactorialDesign(
                blocksAndStages().stream().map(Block::condition).toList());
    }
}
