package org.physiorun.runner.sound;

import java.util.stream.IntStream;
import org.physiorun.analysis.signal.Numbers;

/**
 * Ties the sound card's count of frames to the run's clock. The card reports its position in steps of some 20 ms, so
 * the tie is the median of many readings; and it is moved only slowly, so that the time between two cues stays true
 * while a card that runs fast or slow still cannot drift away.
 */
final class SoundCardClock {
    private static final int READINGS = 400;
    private static final int RECENT_READINGS = 30;
    private static final int SETTLED_READINGS = 100;
    private static final double IGNORED_SECONDS = 0.003;
    private static final double GENTLE_SLEW = 90e-6;
    private static final double URGENT_SECONDS = 0.008;
    private static final double URGENT_SLEW = 400e-6;
    /** The card has lost or repeated sound, and no slewing will catch up. */
    private static final double BROKEN_SECONDS = 0.025;

    private final double[] readings = new double[READINGS];
    private int count;
    private int valid;
    private double tie;
    private double measured;
    private double lastTime;

    /**
     * Takes one reading.
     *
     * @param idle no sound is due, so the tie may leap
     */
    void observe(double time, long framesPlayed, boolean idle) {
        valid++;
        readings[count++ % READINGS] = time - (double) framesPlayed / SoundBank.RATE_HZ;
        measured = median(READINGS);
        if (Math.abs(median(RECENT_READINGS) - measured) > BROKEN_SECONDS) {
            // The older readings are of a state that is over: a line that was still starting, or one that has slipped.
            measured = median(RECENT_READINGS);
            valid = RECENT_READINGS;
        }
        double error = Math.abs(measured - tie);
        if (idle || !isSettled() || error > BROKEN_SECONDS) {
            tie = measured;
        } else if (error > IGNORED_SECONDS) {
            tie += Math.signum(measured - tie)
                    * (error > URGENT_SECONDS ? URGENT_SLEW : GENTLE_SLEW)
                    * (time - lastTime);
        }
        lastTime = time;
    }

    private double median(int latest) {
        return Numbers.median(IntStream.range(count - Math.min(latest, valid), count)
                .mapToDouble(i -> readings[i % READINGS])
                .toArray());
    }

    /** Whether the card has played evenly for a second. */
    boolean isSettled() {
        return valid >= SETTLED_READINGS;
    }

    long frameAt(double time) {
        return Math.round((time - tie) * SoundBank.RATE_HZ);
    }

    /** When a frame is played, by the best estimate. */
    double timeOf(long frame) {
        return measured + (double) frame / SoundBank.RATE_HZ;
    }
}
