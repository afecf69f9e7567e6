package org.physiorun.runner.recording;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.timing.ClockFit;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.runner.devices.FeedDescription;

/**
 * When the chunks of one segment came, and what that tells of samples that were lost without a trace. A stall makes
 * samples late for a while; a loss makes all the later ones late for good. So a loss is a lasting step in the least lateness.
 */
final class ChunkArrivals {
    private static final double WINDOW_SECONDS = 1;
    /** Long enough for any stall to clear, and short enough that a crystal's wander does not show. */
    private static final double HORIZON_SECONDS = 30;

    private static final double LEAST_STEP_SECONDS = 0.006;
    private static final double LEAST_EVIDENCE_SECONDS = 1.5;
    /** A step this long is a loss, whatever else is in doubt. */
    private static final double SURE_STEP_SECONDS = 0.7;

    private final double[] counts;
    private final double[] times;
    private final FeedDescription feed;

    /** Each count is that of a chunk's last sample. */
    ChunkArrivals(double[] counts, double[] times, FeedDescription feed) {
        this.counts = counts;
        this.times = times;
        this.feed = feed;
    }

    /**
     * The samples lost just before each chunk that has any before it, by the chunk's place.
     *
     * @param steady false for a source whose clock wanders, where only a sure step can be told from that
     */
    NavigableMap<Integer, Long> losses(boolean steady) {
        NavigableMap<Integer, Long> losses = new TreeMap<>();
        double period = roughPeriod(roughPeriod(1 / feed.rateHz()));
        double[] late = lateness(period, losses);
        int[] lows = windowLows(late);
        double scatter = lows.length < 3
                ? 0
                : Numbers.median(IntStream.range(1, lows.length)
                        .mapToDouble(w -> Math.abs(late[lows[w]] - late[lows[w - 1]]))
                        .toArray());
        double least = steady
                ? Math.min(SURE_STEP_SECONDS, Math.max(LEAST_STEP_SECONDS, Math.max(1.5 * period, 6 * scatter)))
                : SURE_STEP_SECONDS;
        double[] ahead = lowestAhead(late, steady ? HORIZON_SECONDS : 2 * WINDOW_SECONDS);
        int pieceStart = 0;
        for (int i = 1; i < late.length; i++) {
            // At the last arrival that is as early as those before, the least lateness ahead leaps.
            if (ahead[i] - late[i - 1] > least / 2 && ahead[i] - ahead[i - 1] > least / 2) {
                double before = lowest(late, i - 1, pieceStart - 1, -1);
                double near = lowest(late, i, late.length, 1);
                // The near figure is the more exact, unless a stall that came with the loss is still clearing.
                double step = (near - ahead[i] > least ? ahead[i] : near) - before;
                boolean evident =
                        step > SURE_STEP_SECONDS || times[times.length - 1] - times[i] > LEAST_EVIDENCE_SECONDS;
                long lost = step > least && evident ? explicable(step / period, step) : 0;
                if (lost > 0) {
                    losses.put(i, lost);
                    pieceStart = i;
                }
            }
        }
        return losses;
    }

    /** With a counter of known length, only whole turns of it can go unseen. */
    private long explicable(double samples, double seconds) {
        if (feed.wrap() == 0 || feed.wrap() == FeedDescription.UNKNOWN_WRAP) {
            return Math.round(samples);
        }
        double turns = Math.rint(samples / feed.wrap());
        boolean fits = turns >= 1
                && Math.abs(samples - turns * feed.wrap()) <= Math.min(feed.wrap() / 2.0, 0.1 * feed.rateHz());
        return fits ? Math.round(turns) * feed.wrap() : seconds > SURE_STEP_SECONDS ? Math.round(samples) : 0;
    }

    /** The median slope between the earliest arrivals of windows some way apart, which a few steps do not move. */
    private double roughPeriod(double guess) {
        int[] lows = windowLows(lateness(guess, new TreeMap<>()));
        int apart = Math.max(1, Math.min(10, lows.length / 8));
        return lows.length < 3
                ? guess
                : Numbers.median(IntStream.range(apart, lows.length)
                        .mapToDouble(w ->
                                (times[lows[w]] - times[lows[w - apart]]) / (counts[lows[w]] - counts[lows[w - apart]]))
                        .toArray());
    }

    private double[] lateness(double period, Map<Integer, Long> losses) {
        double[] late = new double[times.length];
        long lost = 0;
        for (int i = 0; i < late.length; i++) {
            lost += losses.getOrDefault(i, 0L);
            late[i] = times[i] - (counts[i] + lost) * period;
        }
        return late;
    }

    /** The place of the least late arrival in each window. */
    private int[] windowLows(double[] late) {
        IntStream.Builder lows = IntStream.builder();
        int low = 0;
        for (int i = 0, first = 0; i < late.length; i++) {
            if (times[i] - times[first] >= WINDOW_SECONDS) {
                lows.add(low);
                first = i;
                low = i;
            }
            low = late[i] < late[low] ? i : low;
        }
        return lows.build().toArray();
    }

    private double[] lowestAhead(double[] late, double seconds) {
        double[] ahead = new double[late.length];
        Deque<Integer> rising = new ArrayDeque<>();
        for (int i = late.length - 1; i >= 0; i--) {
            while (!rising.isEmpty() && late[rising.getLast()] >= late[i]) {
                rising.removeLast();
            }
            rising.addLast(i);
            while (times[rising.getFirst()] - times[i] > seconds) {
                rising.removeFirst();
            }
            ahead[i] = late[rising.getFirst()];
        }
        return ahead;
    }

    /** The least lateness in the few seconds from one place, forwards or backwards. */
    private double lowest(double[] late, int from, int end, int direction) {
        int low = from;
        for (int i = from; i != end && Math.abs(times[i] - times[from]) < 3 * WINDOW_SECONDS; i += direction) {
            low = late[i] < late[low] ? i : low;
        }
        return late[low];
    }

    ClockFit fit(Map<Integer, Long> losses) {
        ClockFit fit = new ClockFit();
        long lost = 0;
        for (int i = 0; i < times.length; i++) {
            lost += losses.getOrDefault(i, 0L);
            fit.add((long) counts[i] + lost, times[i]);
        }
        return fit;
    }

    /** How far, for the most part, the samples stray from one even line, in seconds. */
    double wander(Map<Integer, Long> losses) {
        double[] late = lateness(fit(losses).period().orElse(1 / feed.rateHz()), losses);
        double[] lows =
                Arrays.stream(windowLows(late)).mapToDouble(i -> late[i]).toArray();
        return lows.length < 3 ? 0 : Numbers.quantile(lows, 0.9) - Numbers.quantile(lows, 0);
    }

    /** The share of seconds in which the least lateness moves by more than a steady clock would let it. */
    double restlessness() {
        double period = roughPeriod(roughPeriod(1 / feed.rateHz()));
        double[] late = lateness(period, new TreeMap<>());
        int[] lows = windowLows(late);
        double limit = Math.max(0.012, 2 * period);
        return lows.length < 8
                ? 0
                : IntStream.range(2, lows.length)
                                .filter(w -> Math.min(
                                                        Math.abs(late[lows[w]] - late[lows[w - 1]]),
                                                        Math.abs(late[lows[w - 1]] - late[lows[w - 2]]))
                                                > limit
                                        && Math.abs(late[lows[w]] - late[lows[w - 2]]) > 2 * limit)
                                .count()
                        / (double) lows.length;
    }
}
