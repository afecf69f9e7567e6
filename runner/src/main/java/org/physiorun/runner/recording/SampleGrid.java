package org.physiorun.runner.recording;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.timing.ClockFit;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;

/** Lays one device's samples on one even grid of rows, with a gap wherever some were lost. It sees the chunks once, and then places them. */
final class SampleGrid {
    /** Over less time than this, the declared rate is nearer the truth than a measured one. */
    private static final double LEAST_FIT_SECONDS = 2;

    private static final double RESTLESS_SHARE = 0.1;
    private static final double NOTED_WANDER_SECONDS = 0.03;

    /** The chunks between two losses of the count. */
    private record Segment(int firstChunk, long firstCount, DoubleList counts, DoubleList times) {}

    /**
     * The grid.
     *
     * @param rowOfZero from each chunk's place on, the row at which count 0 would lie
     * @param wanderSeconds how far the samples' true times stray from the grid
     */
    record Grid(double rateHz, double start, NavigableMap<Integer, Long> rowOfZero, double wanderSeconds) {
        long row(int place, SampleChunk chunk) {
            return requireNonNull(rowOfZero.floorEntry(place)).getValue() + chunk.first();
        }

        boolean isSteady() {
            return wanderSeconds <= NOTED_WANDER_SECONDS + 2 / rateHz;
        }
    }

    private final FeedDescription feed;
    private final Map<Integer, Segment> segments = new LinkedHashMap<>();
    private int chunks;

    SampleGrid(FeedDescription feed) {
        this.feed = feed;
    }

    void see(SampleChunk chunk) {
        Segment segment = segments.computeIfAbsent(
                chunk.segment(), number -> new Segment(chunks, chunk.first(), new DoubleList(), new DoubleList()));
        segment.counts.add((double) chunk.first() + chunk.samples(feed.width()) - 1);
        segment.times.add(chunk.arrival());
        chunks++;
    }

    /** Empty where no sample came. It can be asked for once. */
    Optional<Grid> grid() {
        List<Segment> all = List.copyOf(segments.values());
        List<NavigableMap<Integer, Long>> losses = new ArrayList<>();
        List<ClockFit> fits = new ArrayList<>();
        double wander = 0;
        for (Segment segment : all) {
            ChunkArrivals arrivals = new ChunkArrivals(segment.counts.take(), segment.times.take(), feed);
            NavigableMap<Integer, Long> lost = feed.origin() == RunInfo.Origin.RECORDED
                    ? arrivals.losses(arrivals.restlessness() < RESTLESS_SHARE)
                    : new TreeMap<>();
            losses.add(lost);
            fits.add(arrivals.fit(lost));
            wander = Math.max(wander, arrivals.wander(lost));
        }
        if (all.isEmpty()) {
            return Optional.empty();
        }
        double rateHz = rate(Collections.max(fits, Comparator.comparingDouble(ClockFit::reach)));
        double start = fits.get(0).start(1 / rateHz) + all.get(0).firstCount / rateHz;
        NavigableMap<Integer, Long> rows = new TreeMap<>();
        for (int i = 0; i < all.size(); i++) {
            long row = Math.round((fits.get(i).start(1 / rateHz) - start) * rateHz);
            rows.put(all.get(i).firstChunk, row);
            for (Map.Entry<Integer, Long> loss : losses.get(i).entrySet()) {
                row += loss.getValue();
                rows.put(all.get(i).firstChunk + loss.getKey(), row);
            }
        }
        return Optional.of(new Grid(rateHz, start - feed.delaySeconds(), rows, wander));
    }

    private double rate(ClockFit fit) {
        double measured = fit.reach() < LEAST_FIT_SECONDS * feed.rateHz()
                ? feed.rateHz()
                : 1 / fit.period().orElseThrow();
        return measured > 0 && Double.isFinite(measured) && Math.abs(measured / feed.rateHz() - 1) > 1e-8
                ? measured
                : feed.rateHz();
    }
}
