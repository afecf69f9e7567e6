package org.physiorun.protocols.model;

import java.util.List;
import java.util.Optional;

/** One entry of a protocol's steps. */
public sealed interface Step {

    /** The stretches of this step that are analysed. */
    default List<Block> blocks() {
        return List.of();
    }

    /** Text that stays until the participant goes on. */
    record Instruct(String text) implements Step {}

    /** A block, and what the participant does during it. */
    record Measure(Block block, Optional<Pace> pace) implements Step {
        @Override
        public List<Block> blocks() {
            return List.of(block);
        }
    }
}
