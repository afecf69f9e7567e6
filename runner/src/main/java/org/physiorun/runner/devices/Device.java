package org.physiorun.runner.devices;

import java.util.List;
import java.util.Optional;
import org.physiorun.protocols.plan.Scene;

/** A source of samples. One thread at a time uses it. */
public interface Device extends AutoCloseable {
    /** What it delivers. */
    FeedDescription feed();

    /** The samples that have come since the last call. It never waits. */
    List<SampleChunk> poll(double now);

    /** What is wrong with it just now, if anything. */
    default Optional<String> trouble(double now) {
        return Optional.empty();
    }

    /** The run begins. */
    default void begin(double now) {}

    /**
     * What the participant is presented from a time on. Only a simulated one has a use for it.
     *
     * @param start the clock's time at the scene's own time 0
     */
    default void witness(double from, double start, Optional<Scene.Timed> scene) {}

    default Optional<AutomaticResponder> respondent() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
