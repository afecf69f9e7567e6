package org.physiorun.protocols.model.steps;

import java.time.Duration;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The rhythm that the participant is asked to breathe in.
 *
 * @param rampTo breaths/min at the end; the rate moves there evenly, and the whole breath shrinks or stretches
 * @param varyDepth the SD of each breath's depth, as a share of the usual one
 * @param varyPeriod likewise for its length
 * @param am the k of the pseudo-breathing's amplitude modulation, or 0
 * @param fm likewise of its frequency modulation
 * @param words what is shown at each turn
 * @param sounds what is heard at each turn; a phase may have none
 */
public record Pace(
        Duration inhale,
        Duration holdIn,
        Duration exhale,
        Duration holdOut,
        OptionalDouble rampTo,
        double varyDepth,
        double varyPeriod,
        double am,
        double fm,
        boolean bar,
        Map<BreathPhase, String> words,
        Map<BreathPhase, Sound> sounds)
        implements Activity {

    public Duration period() {
        return inhale.plus(holdIn).plus(exhale).plus(holdOut);
    }

    public double perMinute() {
        return 60e9 / period().toNanos();
    }
}
