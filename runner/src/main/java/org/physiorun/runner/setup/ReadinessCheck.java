package org.physiorun.runner.setup;

/** The outcome of one check before a run. */
public record ReadinessCheck(Level level, String text) {
    public enum Level {
        GOOD,
        /** The run can go ahead, but somebody should know. */
        WARNING,
        /** The run would fail. */
        STOP
    }

    public static ReadinessCheck good(String text) {
        return new ReadinessCheck(Level.GOOD, text);
    }

    public static ReadinessCheck warning(String text) {
        return new ReadinessCheck(Level.WARNING, text);
    }

    public static ReadinessCheck stop(String text) {
        return new ReadinessCheck(Level.STOP, text);
    }
}
