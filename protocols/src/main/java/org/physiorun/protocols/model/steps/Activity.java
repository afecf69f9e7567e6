package org.physiorun.protocols.model.steps;

import java.time.Duration;

/** What the participant does during a block. */
public sealed interface Activity
        permits Activity.Still, Pace, Activity.Hold, Arithmetic, Activity.Video, Activity.Calm {
    record Still() implements Activity {}

    /** A breath-hold, which the participant can always end. */
    record Hold(Duration countdown) implements Activity {}

    /** A video, by its path from the protocol's folder. */
    record Video(String file) implements Activity {}

    /** A generated landscape. */
    record Calm() implements Activity {}
}
