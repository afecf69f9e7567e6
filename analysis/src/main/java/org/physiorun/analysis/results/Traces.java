package org.physiorun.analysis.results;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.physiorun.analysis.data.Edit;
import org.physiorun.analysis.data.Series;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.index.Indices;
import org.physiorun.analysis.index.Observation;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.analysis.study.Event;
import org.physiorun.protocols.model.Block;
import org.physiorun.protocols.model.Channel;

/**
 * What one block looked like, thinned for plotting, and how good it was. Times are seconds from its start.
 *
 * @param start its onset on the run's clock
 * @param compliance the share of cued breaths that were followed, in %, for a paced block
 */
public record Traces(
        Block block,
        double start,
        double seconds,
        Optional<Series> respiration,
        Optional<Series> heartRate,
        List<Quality> quality,
        OptionalDouble compliance) {
    private static final int MOST_POINTS = 900;

    /** Shares are from 0 to 1. */
    public record Quality(Channel channel, double usable, double corrected, long edits) {}

    static Traces of(Block block, Event take, Observation observation, List<Edit> edits) {
        List<Quality> quality = Arrays.stream(Channel.values())
                .filter(channel ->
                        observation.findings().recording().signal(channel).isPresent()
                                || observation.findings().beats().containsKey(channel))
                .map(channel -> new Quality(
                        channel,
                        observation.usableShare(channel),
                        observation.correctedShare(channel),
                        edits.stream()
                                .filter(edit -> edit.channel() == channel && edit.touches(take.span()))
                                .count()))
                .toList();
        return new Traces(
                block,
                take.onset(),
                take.duration(),
                observation
                        .signal(Channel.RESPIRATION)
                        .map(signal -> thinned(signal).shifted(-take.onset())),
                Optional.of(observation.intervals().heartRate().shifted(-take.onset()))
                        .filter(series -> series.times().length > 0),
                quality,
                Indices.named("pace_compliance").compute(observation).number());
    }

    private static Series thinned(Signal signal) {
        double rateHz = Math.min(5, MOST_POINTS / Math.max(1, signal.seconds()));
        return Series.join(signal.stretches().stream()
                .map(stretch -> Series.of(Resampling.downTo(stretch, rateHz)))
                .toList());
    }
}
