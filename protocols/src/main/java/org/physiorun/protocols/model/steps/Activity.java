package org.physiorun.protocols.model.steps;

import java.time.Duration;

/** What the participant does during a block. */
public sealed interface Activity
        permits Activity.Still,
                Pace,
                Activity.Hold,
                Activity.Valsalva,
                Activity.StandUp,
                Arithmetic,
                Activity.Video,
                Activity.Calm {
    record Still() implements Activity {}

    /** Something that starts on a signal, after a countdown, and cannot be paused. */
    interface Manoeuvre {
        Duration countdown();
    }

    /** A breath-hold, which the participant can always end. */
    record Hold(Duration countdown) implements Activity, Manoeuvre {}

    /** The block starts with blowing against a pressure, and goes on at rest. */
    record Valsalva(Duration countdown, Duration strain, double mmHg) implements Activity, Manoeuvre {
        public double strainSeconds() {
            return strain.toMillis() / 1000.0;
        }
    }

    /** The block starts with standing up. */
    record StandUp(Duration countdown) implements Activity, Manoeuvre {}

    /** A video, by its path from the protocol's folder. */
    record Video(String file) implements Activity {}

    /** A generated landscape. */
    record Calm() implements Activity {}
}
