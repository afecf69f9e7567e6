package org.physiorun.protocols.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.BlockFilter;
import org.physiorun.protocols.model.analysis.FactorialDesign;
import org.physiorun.protocols.model.analysis.PublishedResults;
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
        List<Step> steps,
        LiveMonitoring live,
        AnalysisPlan analysis,
        Optional<PublishedResults> published) {

    /** The newest version of the language that this program reads. */
    public static final int FORMAT = 1;

    /** Every block that is analysed, in the order written. */
    public List<Block> blocks() {
        return steps.stream().flatMap(step -> step.blocks().stream()).toList();
    }

    public Optional<Block> block(String id) {
        return blocks().stream().filter(block -> block.id().equals(id)).findFirst();
    }

    /** Those blocks, each followed by its scored stages where the analysis has any. */
    public List<Block> blocksAndStages() {
        return blocks().stream()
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
