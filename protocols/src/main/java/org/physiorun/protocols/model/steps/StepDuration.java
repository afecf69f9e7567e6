package org.physiorun.protocols.model.steps;

import java.time.Duration;
import java.util.Random;
import org.physiorun.protocols.support.Words;

/**
 * How long something lasts: a fixed time, a seeded random one between two bounds, or until somebody ends it.
 *
 * @param open it lasts until somebody ends it, or else for {@code most}
 */
public record StepDuration(Duration least, Duration most, boolean open) {
    public static final Duration LONGEST = Duration.ofHours(48);

    public static StepDuration of(Duration duration) {
        return new StepDuration(duration, duration, false);
    }

    public boolean isFixed() {
        return !open && least.equals(most);
    }

    /** Whether only a person can end it. */
    public boolean isEndless() {
        return open && most.equals(LONGEST);
    }

    /** In whole milliseconds between the bounds, each as likely as another. */
    public Duration draw(Random random) {
        return open || isFixed()
                ? most
                : least.plusMillis(random.nextInt((int) most.minus(least).toMillis() + 1));
    }

    public String words() {
        if (open) {
            return isEndless() ? "open" : "up to " + Words.duration(most);
        }
        return Words.duration(least) + (isFixed() ? "" : " to " + Words.duration(most));
    }

    /** Whether a recording of this length falls short of the least that was planned, by more than {@link #isAbout} allows. */
    public boolean isMuchLongerThan(double seconds) {
        return !open && seconds < least.toMillis() / 1000.0 && !of(least).isAbout(seconds);
    }

    /** Whether a recording of this length is what was planned, to a tenth and the beats at its ends. Any is, where the length is not fixed. */
    public boolean isAbout(double seconds) {
        double planned = most().toMillis() / 1000.0;
        return !isFixed() || Math.abs(seconds - planned) <= 0.1 * planned + 2;
    }
}
