package org.physiorun.runner.engine;

/** Something that a person, or a failing stimulus, tells a run. */
public sealed interface RunInput {
    /**
     * Goes on, answers, or ends a hold or an open-ended block.
     *
     * @param turn that of the {@link DisplayState} which it answers, so that a double click cannot answer the next one too
     */
    record Reply(int turn, String text) implements RunInput {}

    enum Control implements RunInput {
        PAUSE,
        RESUME,
        SKIP,
        REPEAT,
        KEY_DOWN,
        KEY_UP
    }

    record Note(String text) implements RunInput {}

    /** Ends graded steps, and goes to their recovery. */
    record Abort(String reason) implements RunInput {}

    /** The stimulus could not be presented. */
    record Fault(String text) implements RunInput {}

    /** A video has begun to play. */
    record FirstPicture(String file, double secondsAgo) implements RunInput {}

    /** Ends the run. */
    record Stop(String reason) implements RunInput {}
}
