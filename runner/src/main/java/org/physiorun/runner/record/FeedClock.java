package org.physiorun.runner.record;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.physiorun.runner.device.Chunk;
import org.physiorun.runner.device.Feed;

/** Lays the segments of one device's samples on one even grid of rows. It sees the chunks once, and then places them. */
final class FeedClock {
    /** Over less time than this, the declared rate is nearer the truth than a measured one. */
    private static final double LEAST_FIT_SECONDS = 2;

    private final Feed feed;
    private final Map<Integer, ClockFit> segments = new TreeMap<>();
    private final Map<Integer, Long> firsts = new TreeMap<>();

    FeedClock(Feed feed) {
        this.feed = feed;
    }

    /**
     * The grid.
     *
     * @param rowOfZero for each segment, the row at which its count 0 would lie
     */
    record Grid(double rateHz, double start, Map<Integer, Long> rowOfZero) {
        long row(Chunk chunk) {
            return rowOfZero.getOrDefault(chunk.segment(), 0L) + chunk.first();
        }
    }

    void see(Chunk chunk) {
        firsts.putIfAbsent(chunk.segment(), chunk.first());
        segments.computeIfAbsent(chunk.segment(), segment -> new ClockFit())
                .add(chunk.first() + chunk.samples(feed.width()) - 1, chunk.arrival());
    }

    /** Empty where no sample came. */
    Optional<Grid> grid() {
        if (segments.isEmpty()) {
            return Optional.empty();
        }
        ClockFit longest = Collections.max(segments.values(), Comparator.comparingDouble(ClockFit::reach));
        double measured = longest.reach() < LEAST_FIT_SECONDS * feed.rateHz()
                ? feed.rateHz()
                : 1 / longest.period().orElseThrow();
        double rateHz = Math.abs(measured / feed.rateHz() - 1) < 1e-8 ? feed.rateHz() : measured;
        Map.Entry<Integer, Long> first = firsts.entrySet().iterator().next();
        double start = requireNonNull(segments.get(first.getKey())).start(1 / rateHz) + first.getValue() / rateHz;
        Map<Integer, Long> rows = new HashMap<>();
        segments.forEach((segment, fit) -> rows.put(segment, Math.round((fit.start(1 / rateHz) - start) * rateHz)));
        return Optional.of(new Grid(rateHz, start - feed.delaySeconds(), rows));
    }
}
