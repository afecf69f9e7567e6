package org.physiorun.protocols.model;

import java.util.List;
import java.util.Optional;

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

    public Design design() {
        return new Design(blocks().stream().map(Block::condition).toList());
    }
}
