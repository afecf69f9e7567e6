package org.physiorun.runner.engine;

/** Something that a person, or a failing stimulus, tells a run. */
public sealed interface Input {
    /**
     * Goes on, answers, or ends a hold or an open-ended block.
     *
     * @param turn that of the {@link Showing} which it answers, so that a double click cannot answer the next one too
     */
    record Reply(int turn, String text) implements Input {}

    enum Control implements Input {
        PAUSE,
        RESUME,
        SKIP,
        REPEAT,
        KEY_DOWN,
        KEY_UP
    }

    record Note(String text) implements Input {}

    /** Ends graded steps, and goes to their recovery. */
    record Abort(String reason) implements Input {}

    /** The stimulus could not be presented. */
    record Fault(String text) implements Input {}

    /** Ends the run. */
    record Stop(String reason) implements Input {}
}
