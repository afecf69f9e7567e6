package org.physiorun.runner.devices.serial;

import java.util.ArrayList;
import java.util.List;

/**
 * The samples that are read just after the computer has stalled. A full buffer keeps its oldest bytes, so they start
 * with a backlog that follows on from the time before the stall, and whatever was lost lies after that.
 */
final class StallBacklog {
    /** Long enough to read any backlog, and to see fresh samples come. */
    private static final double CATCH_UP_SECONDS = 0.2;

    /** Fresh samples that are later than this, by their count, have a loss before them. */
    private static final double LEAST_LOSS_SECONDS = 0.04;

    /** So that an arrival that was worked out never counts as the earliest one. */
    private static final double CAUTION_SECONDS = 0.002;

    record Sample(long count, double[] values, double arrival) {}

    private final double woke;
    private final double period;
    private final double start;
    private final List<Sample> samples = new ArrayList<>();

    /** Before the stall, sample n came at {@code start + n * period}. */
    StallBacklog(double woke, double period, double start) {
        this.woke = woke;
        this.period = period;
        this.start = start;
    }

    void add(Sample sample) {
        samples.add(sample);
    }

    /** A device that has fallen silent is not waited for long. */
    boolean isComplete(double now) {
        return now > woke + 5 * CATCH_UP_SECONDS
                || (!samples.isEmpty() && samples.get(samples.size() - 1).arrival > woke + CATCH_UP_SECONDS);
    }

    private double due(long count) {
        return start + count * period;
    }

    boolean hasLoss() {
        return samples.stream()
                        .mapToDouble(sample -> sample.arrival - due(sample.count))
                        .min()
                        .orElse(0)
                > LEAST_LOSS_SECONDS;
    }

    /**
     * The samples that are known to follow on from before the stall, each with the arrival that it would have had.
     * After a loss, that leaves out the last few tenths of a second, in which old and fresh ones cannot be told apart.
     */
    List<Sample> continuing() {
        if (!hasLoss()) {
            return samples;
        }
        Sample last = samples.get(samples.size() - 1);
        double fresh = (last.arrival - woke + LEAST_LOSS_SECONDS) / period + 1;
        return samples.subList(0, (int) Math.max(0, samples.size() - fresh)).stream()
                .filter(sample -> due(sample.count) < woke)
                .map(sample -> new Sample(sample.count, sample.values, due(sample.count) + CAUTION_SECONDS))
                .toList();
    }
}
