package org.physiorun.runner.recording;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.timing.ClockModel;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;

/** Lays one device's samples on one even grid of rows, with a gap wherever some were lost. It sees the chunks once, and then places them. */
final class SampleGrid {
    /** Over less time than this, the declared rate is nearer the truth than a measured one. */
    private static final double LEAST_FIT_SECONDS = 2;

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
        if (all.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> lengths = all.stream()
                .map(segment -> (int) (segment.counts.get(segment.counts.size() - 1) - segment.counts.get(0)))
                .toList();
        List<ClockModel> models = all.stream().map(this::model).toList();
        int longest = lengths.indexOf(Collections.max(lengths));
        List<ClockModel.Clock> clocks = models.stream()
                .map(model -> model.fitArrivals(1 / feed.rateHz()))
                .toList();
        double measured = lengths.get(longest) < LEAST_FIT_SECONDS * feed.rateHz()
                ? feed.rateHz()
                : 1 / clocks.get(longest).period();
        double rateHz = Math.abs(measured / feed.rateHz() - 1) > 1e-8 ? measured : feed.rateHz();
        double start = models.get(0).start(clocks.get(0), 1 / rateHz) + all.get(0).firstCount / rateHz;
        NavigableMap<Integer, Long> rows = new TreeMap<>();
        for (int i = 0; i < all.size(); i++) {
            long row = Math.round((models.get(i).start(clocks.get(i), 1 / rateHz) - start) * rateHz);
            rows.put(all.get(i).firstChunk, row);
            for (Map.Entry<Integer, Double> loss : clocks.get(i).losses().entrySet()) {
                row += Math.round(loss.getValue());
                rows.put(all.get(i).firstChunk + loss.getKey(), row);
            }
        }
        return Optional.of(new Grid(
                rateHz,
                start - feed.delaySeconds(),
                rows,
                clocks.stream().mapToDouble(ClockModel.Clock::wander).max().orElse(0)));
    }

    /** Each count is that of a chunk's last sample. */
    private ClockModel model(Segment segment) {
        return new ClockModel(ClockModel.Rows.counted(segment.counts.take(), this::possibleLoss), segment.times.take());
    }

    /** With a counter of known length, only whole turns of it can go unseen. A simulated or replayed device loses nothing. */
    private double possibleLoss(double samples) {
        if (feed.origin() != RunInfo.Origin.RECORDED) {
            return 0;
        }
        if (feed.wrap() == 0 || feed.wrap() == FeedDescription.UNKNOWN_WRAP) {
            return Math.rint(samples);
        }
        double turns = Math.rint(samples / feed.wrap());
        boolean fits = turns >= 1
                && Math.abs(samples - turns * feed.wrap()) <= Math.min(feed.wrap() / 2.0, 0.1 * feed.rateHz());
        return fits
                ? turns * feed.wrap()
                : samples > ClockModel.SURE_LOSS_SECONDS * feed.rateHz() ? Math.rint(samples) : 0;
    }
}
