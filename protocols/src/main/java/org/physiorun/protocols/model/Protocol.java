package org.physiorun.protocols.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One study: what is presented, what is recorded, and how it is analysed. */
public record Protocol(
        String name,
        String title,
        Optional<String> description,
        List<Channel> channels,
        List<Step> steps,
        Live live,
        AnalysisPlan analysis,
        Optional<Published> published) {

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
    public List<Block> blocks(Scope scope) {
        return (scope.levels().containsKey(AnalysisPlan.STAGE) ? blocksAndStages() : blocks())
                .stream().filter(block -> scope.holds(block.condition())).toList();
    }

    public List<Step.Question> questions() {
        return Step.questionsOf(steps);
    }

    public Design design() {
        return new Design(blocksAndStages().stream().map(Block::condition).toList());
    }
}
