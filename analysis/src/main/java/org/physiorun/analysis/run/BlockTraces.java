package org.physiorun.analysis.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.quality.SignalFlaw;
import org.physiorun.analysis.indices.EpochIndices;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Block;

/**
 * What one block, or one stage of it, looked like and how good it was.
 *
 * @param views by name; those over time are on the run's clock
 * @param compliance the share of cued breaths that were followed, in %, for a paced block
 * @param sound false where a reviewer excluded it, or it is simulated among real ones
 */
public record BlockTraces(
        Block block,
        TimeSpan span,
        Map<String, List<Curve>> views,
        List<Quality> quality,
        OptionalDouble compliance,
        EpochIndices epochs,
        boolean sound) {
    /** Shares are from 0 to 1. Beats that came as a list have no rate. */
    public record Quality(
            Channel channel,
            OptionalDouble rateHz,
            double usable,
            double corrected,
            long edits,
            List<SignalFlaw> flaws) {}

    static List<Quality> quality(TimeSpan span, Observation observation, List<ReviewEdit> edits) {
        DetectedSignals detected = observation.detected();
        return Arrays.stream(Channel.values())
                .filter(channel -> detected.recording().signal(channel).isPresent()
                        || detected.beats().containsKey(channel))
                .map(channel -> new Quality(
                        channel,
                        detected.recording().signal(channel).stream()
                                .mapToDouble(Signal::rateHz)
                                .findFirst(),
                        observation.usability().usableShare(channel),
                        observation.usability().correctedShare(channel),
                        edits.stream()
                                .filter(edit -> edit.channel() == channel && edit.touches(span))
                                .count(),
                        observation.usability().assessment(channel).flaws()))
                .toList();
    }

    BlockTraces unsound() {
        return new BlockTraces(block, span, views, quality, compliance, epochs, false);
    }
}
