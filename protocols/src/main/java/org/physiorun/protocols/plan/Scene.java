package org.physiorun.protocols.plan;

import java.time.Duration;
import java.util.Optional;
import org.physiorun.protocols.model.Block;

/** One thing that is presented. */
public sealed interface Scene {

    /** Zero for a scene that lasts until somebody answers. */
    Duration duration();

    record Prompt(String text) implements Scene {
        @Override
        public Duration duration() {
            return Duration.ZERO;
        }
    }

    record Timed(Block block, Duration duration, Optional<Pacer> pacer) implements Scene {}
}
