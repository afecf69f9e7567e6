package org.physiorun.analysis.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.physiorun.analysis.data.Series;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.index.Observation;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.analysis.study.Event;
import org.physiorun.protocols.model.Block;
import org.physiorun.protocols.model.Channel;

/**
 * What one block looked like, thinned for plotting. Times are seconds from its start.
 *
 * @param usable the share of the block, from 0 to 1, for each channel that there was
 */
public record Traces(
        Block block,
        double seconds,
        Optional<Series> respiration,
        Optional<Series> heartRate,
        Map<Channel, Double> usable) {
    private static final int MOST_POINTS = 900;

    static Traces of(Block block, Event take, Observation observation) {
        Map<Channel, Double> usable = new EnumMap<>(Channel.class);
        Arrays.stream(Channel.values())
                .filter(observation::has)
                .forEach(channel -> usable.put(channel, observation.usableShare(channel)));
        return new Traces(
                block,
                take.duration(),
                observation.respiration().map(signal -> thinned(signal).shifted(-take.onset())),
                observation.beats().map(beats -> beats.heartRate().shifted(-take.onset())),
                Collections.unmodifiableMap(usable));
    }

    private static Series thinned(Signal signal) {
        double rateHz = Math.min(5, MOST_POINTS / Math.max(1, signal.seconds()));
        return Series.join(signal.stretches().stream()
                .map(stretch -> Series.of(Resampling.downTo(stretch, rateHz)))
                .toList());
    }
}
