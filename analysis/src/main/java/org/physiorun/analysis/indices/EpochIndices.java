package org.physiorun.analysis.indices;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.indices.core.Usability;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.support.Words;

/**
 * A block's indices in each of its epochs of 30 s: the scored ones or, without a hypnogram, those from its start.
 *
 * @param starts on the run's clock
 * @param stages as many as there are epochs, or none
 * @param values by index; NaN where an epoch has none
 */
public record EpochIndices(double[] starts, List<SleepStage> stages, Map<String, double[]> values) {
    public static final EpochIndices NONE = new EpochIndices(new double[0], List.of(), Map.of());
    private static final double SECONDS = Hypnogram.EPOCH_SECONDS;

    /** Lets an epoch hold its full count of samples at a measured rate. */
    private static final double SLACK_SECONDS = 0.05;

    /** {@code whole} gives each index's result for the block itself. */
    public static EpochIndices of(Observation block, List<Index> indices, Function<Index, IndexResult> whole) {
        List<Hypnogram.Scored> scored = block.context().hypnogram().epochs(block.span());
        double[] starts = scored.isEmpty()
                ? IntStream.range(0, (int) (block.span().seconds() / SECONDS + 1e-6))
                        .mapToDouble(i -> block.span().from() + i * SECONDS)
                        .toArray()
                : scored.stream().mapToDouble(epoch -> epoch.span().from()).toArray();
        Map<String, double[]> values = new LinkedHashMap<>();
        indices.forEach(index -> values.put(index.name(), new double[starts.length]));
        List<Optional<TimeSeries>> series =
                indices.stream().map(index -> whole.apply(index).series()).toList();
        for (int e = 0; e < starts.length; e++) {
            Observation epoch = block.within(new TimeSpan(starts[e], starts[e] + SECONDS + SLACK_SECONDS));
            for (int i = 0; i < indices.size(); i++) {
                requireNonNull(values.get(indices.get(i).name()))[e] =
                        valueIn(epoch, starts[e], indices.get(i), series.get(i));
            }
        }
        return new EpochIndices(
                starts, scored.stream().map(Hypnogram.Scored::stage).toList(), values);
    }

    /** An index with windows of its own, of about an epoch, gives the one whose last 30 s are centred in the epoch. */
    private static double valueIn(Observation epoch, double start, Index index, Optional<TimeSeries> series) {
        if (index.reach() == Index.Reach.WINDOW) {
            return series.map(points -> points.meanIn(new TimeSpan(start + SECONDS / 2, start + 1.5 * SECONDS)))
                    .orElse(Double.NaN);
        }
        return index.reach() == Index.Reach.POOLED
                        || index.channels().stream()
                                .anyMatch(channel -> epoch.usability().usableShare(channel) < Usability.LEAST_USABLE)
                ? Double.NaN
                : index.number(epoch).orElse(Double.NaN);
    }

    public double[] of(String index) {
        return values.getOrDefault(index, new double[0]);
    }

    /** The part of a block that was scored as one of these stages. */
    public Observation during(Observation block, List<SleepStage> wanted) {
        return block.keeping(TimeSpan.union(places(wanted)
                .mapToObj(e -> new TimeSpan(starts[e], starts[e] + SECONDS + 1e-6))
                .toList()));
    }

    /** The mean over those stages' epochs or, of an index that needs longer, its value for all their time together. */
    public IndexResult value(Index index, Observation block, List<SleepStage> wanted) {
        if (places(wanted).findAny().isEmpty()) {
            return new IndexResult.Reason(
                    stages.isEmpty() ? "needs a hypnogram, has none" : "no epoch was scored as this stage");
        }
        if (index.reach() == Index.Reach.POOLED) {
            return index.compute(during(block, wanted));
        }
        double[] own = places(wanted)
                .mapToDouble(e -> of(index.name())[e])
                .filter(Double::isFinite)
                .toArray();
        if (own.length == 0) {
            return index.compute(block) instanceof IndexResult.Reason reason
                    ? reason
                    : new IndexResult.Reason("no epoch of this stage gives a value");
        }
        Observation stage = during(block, wanted);
        return IndexResult.Value.of(Numbers.mean(own))
                .noting(index.channels().stream()
                        .flatMap(channel -> stage.usability().assessment(channel).notes().stream())
                        .toList())
                .notingIf(own.length < 10, "the mean of only " + Words.count(own.length, "epoch"));
    }

    private IntStream places(List<SleepStage> wanted) {
        return IntStream.range(0, stages.size()).filter(e -> wanted.contains(stages.get(e)));
    }
}
