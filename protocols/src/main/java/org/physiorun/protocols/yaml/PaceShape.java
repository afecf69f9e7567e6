package org.physiorun.protocols.yaml;

import java.time.Duration;
import java.util.List;
import org.physiorun.protocols.model.Pace;

final class PaceShape {
    private static final ValueType<Duration> TURN = Durations.atLeast(Duration.ofMillis(300));
    private static final Key<Duration> INHALE = Key.required("inhale", TURN, "2 s", "How long each breath in lasts.");
    private static final Key<Duration> EXHALE = Key.required("exhale", TURN, "2 s", "How long each breath out lasts.");

    static final Shape<Pace> SHAPE = new Shape<>(
            "a pace",
            "The rhythm to breathe in. It starts with a breath in, at the block's start.",
            List.of(INHALE, EXHALE),
            section ->
                    section.get(INHALE).flatMap(inhale -> section.get(EXHALE).map(exhale -> new Pace(inhale, exhale))));

    private PaceShape() {}
}
