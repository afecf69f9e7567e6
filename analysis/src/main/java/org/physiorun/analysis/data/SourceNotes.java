package org.physiorun.analysis.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

/**
 * What a recording's file said beside its samples, and the analysis must know.
 *
 * @param doubts for each channel, what the file left unsettled about its timing. Beats that came as a list are under ECG.
 * @param inhale which way the respiration goes on a breath in, where the file shows it
 * @param beatsByArrival whether a list of intervals was put on the clock by when it arrived
 */
public record SourceNotes(
        Map<Channel, List<String>> doubts, Optional<RespirationSensor.Direction> inhale, boolean beatsByArrival) {
    public static final SourceNotes NONE = new SourceNotes(Map.of(), Optional.empty(), false);

    public List<String> doubts(Channel channel) {
        return doubts.getOrDefault(channel, List.of());
    }

    /** These notes and, where they say nothing, another file's. */
    public SourceNotes and(SourceNotes other) {
        Map<Channel, List<String>> all = new HashMap<>(other.doubts);
        all.putAll(doubts);
        return new SourceNotes(all, inhale.or(other::inhale), beatsByArrival || other.beatsByArrival);
    }

    /** What the user has stated goes before what the file shows. */
    public RespirationSensor completing(RespirationSensor stated) {
        return stated.inhale().or(() -> inhale).map(stated::going).orElse(stated);
    }
}
