package org.physiorun.runner.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.protocols.model.steps.Sound;

/** Plays sounds at times on the run's clock. No method waits. By default it is silent. */
public interface SoundOutput {
    SoundOutput SILENT = new SoundOutput() {};

    record Due(double time, Sound sound) {}

    /** How long ahead a sound must be known, to be on time. */
    default double leadSeconds() {
        return 0;
    }

    /** These, in order of time, take the place of all that has not yet begun. One that has begun is not played again. */
    default void schedule(List<Due> sounds) {}

    /** As soon as can be. */
    default void play(Sound sound) {}

    /** Ends what is playing, and drops what is due. */
    default void silence() {}

    /** Why it is silent just now, if it is. */
    default Optional<String> failure() {
        return Optional.empty();
    }

    /** The errors that it measured, in ms, by name. */
    default Map<String, Double> timing() {
        return Map.of();
    }
}
