package org.physiorun.analysis.detect;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Edit;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.Span;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.model.Sensor;

/**
 * What the detectors found in a recording, and what a reviewer has made of it.
 *
 * @param beats by their source: under ECG also those that came as a list, and under PULSE the a-waves
 * @param volume the respiration as it was read for breaths: rising as the lungs fill
 */
public record Findings(
        Recording recording,
        Map<Channel, Beats> beats,
        Optional<Signal> volume,
        Breaths breaths,
        List<Unusable> unusable) {
    /** Breathing is never this still for this long, not even in a hold: the sensor is off or at its limit. */
    private static final double STILL_SECONDS = 10;

    public static Findings of(Recording recording, Sensor sensor) {
        Map<Channel, Beats> beats = new EnumMap<>(Channel.class);
        List<Unusable> unusable = new ArrayList<>();
        BiConsumer<Channel, Detection> take = (channel, detection) -> {
            beats.put(channel, detection.beats());
            unusable.addAll(detection.unusable());
        };
        recording
                .beats()
                .ifPresentOrElse(
                        given -> beats.put(Channel.ECG, given),
                        () -> recording
                                .signal(Channel.ECG)
                                .ifPresent(ecg -> take.accept(Channel.ECG, RPeaks.detect(ecg))));
        recording
                .signal(Channel.PULSE)
                .ifPresent(pulse -> take.accept(Channel.PULSE, Pulses.in(pulse).aWaves()));
        Optional<Signal> respiration = recording.signal(Channel.RESPIRATION);
        respiration.ifPresent(
                signal -> unusable.addAll(Unusable.in(Channel.RESPIRATION, signal, STILL_SECONDS, STILL_SECONDS)));
        Optional<Signal> volume = respiration.map(
                signal -> BreathFinder.volume(signal.without(Unusable.spans(unusable, Channel.RESPIRATION)), sensor));
        return new Findings(
                recording, beats, volume, volume.map(BreathFinder::in).orElse(Breaths.NONE), unusable);
    }

    /** A signal with a gap wherever it is unusable. */
    public Optional<Signal> usable(Channel channel, Span span) {
        return recording.signal(channel).map(signal -> signal.within(span).without(Unusable.spans(unusable, channel)));
    }

    public Findings edited(List<Edit> edits) {
        List<Edit> own = edits.stream()
                .filter(edit -> edit.touches(
                        new Span(recording.span().from() - 1, recording.span().to() + 1)))
                .toList();
        if (own.isEmpty()) {
            return this;
        }
        List<Unusable> all = Stream.concat(
                        unusable.stream(),
                        own.stream()
                                .filter(edit -> edit.action() == Edit.Action.BAD)
                                .map(edit -> new Unusable(
                                        edit.channel(), new Span(edit.time(), edit.to()), Unusable.Cause.MARKED)))
                .toList();
        // A reviewer can overrule "noisy", but no interval is made across a stretch that has no signal.
        List<Unusable> firm = all.stream()
                .filter(each -> each.cause() != Unusable.Cause.NOISY)
                .toList();
        Map<Channel, Beats> changed = new EnumMap<>(Channel.class);
        beats.forEach((channel, found) ->
                changed.put(channel, Editing.beats(found, of(own, channel)).without(Unusable.spans(firm, channel))));
        Breaths marked = volume.map(curve -> Editing.breaths(breaths, curve, of(own, Channel.RESPIRATION)))
                .orElse(breaths);
        return new Findings(
                recording,
                changed,
                volume,
                marked.within(Span.ALL.without(Unusable.spans(firm, Channel.RESPIRATION))),
                all);
    }

    private static List<Edit> of(List<Edit> edits, Channel channel) {
        return edits.stream()
                .filter(edit -> edit.channel() == channel && edit.action() != Edit.Action.BAD)
                .toList();
    }
}
