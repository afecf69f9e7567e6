package org.physiorun.runner.bench;

/** The outcome of one check before a run. */
public record Check(Level level, String text) {
    public enum Level {
        GOOD,
        /** The run can go ahead, but somebody should know. */
        WARNING,
        /** The run would fail. */
        STOP
    }

    public static Check good(String text) {
        return new Check(Level.GOOD, text);
    }

    public static Check warning(String text) {
        return new Check(Level.WARNING, text);
    }

    public static Check stop(String text) {
        return new Check(Level.STOP, text);
    }
}
