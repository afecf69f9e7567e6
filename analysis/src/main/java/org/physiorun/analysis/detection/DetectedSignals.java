package org.physiorun.analysis.detection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Breaths;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.correction.BeatMorphology;
import org.physiorun.analysis.detection.correction.RrCorrection;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

/**
 * What the detectors found in a recording, and what a reviewer has made of it.
 *
 * @param repaired each signal as it is analysed
 * @param mistaken for each channel that is not what it is called, what it looks like
 * @param beats by their source: under ECG also those that came as a list, and under PULSE the a-waves
 * @param volume the respiration as it was read for breaths: rising as the lungs fill
 */
public record DetectedSignals(
        Recording recording,
        Map<Channel, RepairedSignal> repaired,
        Map<Channel, Channel> mistaken,
        Map<Channel, Beats> beats,
        Optional<Signal> volume,
        Breaths breaths,
        List<UnusableStretch> unusable) {
    /** Breathing is never this still for this long, not even in a hold: the sensor is off or at its limit. */
    private static final double STILL_SECONDS = 10;

    public static DetectedSignals of(Recording recording, RespirationSensor stated) {
        Map<Channel, RepairedSignal> repaired = new EnumMap<>(Channel.class);
        Map<Channel, Channel> mistaken = new EnumMap<>(Channel.class);
        Map<Channel, Beats> beats = new EnumMap<>(Channel.class);
        List<UnusableStretch> unusable = new ArrayList<>();
        recording.signals().forEach((channel, raw) -> {
            if (channel == Channel.ECG && recording.beats().isPresent()) {
                return;
            }
            repaired.put(channel, RepairedSignal.of(channel, raw));
            Signal signal = requireNonNull(repaired.get(channel)).signal();
            WaveformClassifier.of(signal)
                    .filter(shape -> channel != Channel.ECG || signal.rateHz() >= RPeakDetector.LEAST_RATE_HZ)
                    .flatMap(shape -> shape.insteadOf(channel))
                    .ifPresent(real -> mistaken.put(channel, real));
            Channel kind = readAs(channel, mistaken);
            if (mistaken.containsKey(channel) && kind == channel) {
                unusable.add(new UnusableStretch(channel, signal.span(), UnusableStretch.Cause.MISTAKEN));
                if (isHeart(channel)) {
                    beats.put(channel, Beats.NONE);
                }
            } else if (isHeart(channel)) {
                BeatDetection found = kind == Channel.ECG
                        ? RPeakDetector.detect(signal)
                        : PulseDetector.in(signal).aWaves();
                beats.put(channel, found.beats());
                found.unusable().forEach(each -> unusable.add(new UnusableStretch(channel, each.span(), each.cause())));
            } else if (channel == Channel.RESPIRATION) {
                unusable.addAll(UnusableStretch.in(channel, signal, STILL_SECONDS, STILL_SECONDS));
            }
        });
        recording.beats().ifPresent(given -> beats.put(Channel.ECG, given));
        RespirationSensor sensor = recording.notes().completing(stated);
        Optional<Signal> volume = Optional.ofNullable(repaired.get(Channel.RESPIRATION))
                .map(own -> BreathDetector.volume(
                        own.signal().without(UnusableStretch.spans(unusable, Channel.RESPIRATION)), sensor));
        return new DetectedSignals(
                recording,
                repaired,
                mistaken,
                beats,
                volume,
                volume.map(BreathDetector::in).orElse(Breaths.NONE),
                unusable);
    }

    private static boolean isHeart(Channel channel) {
        return channel == Channel.ECG || channel == Channel.PULSE;
    }

    /** An ECG and a pulse wave both give beats, so one in the other's place is read as what it is. */
    public Channel readAs(Channel channel) {
        return readAs(channel, mistaken);
    }

    private static Channel readAs(Channel channel, Map<Channel, Channel> mistaken) {
        Channel real = mistaken.getOrDefault(channel, channel);
        return isHeart(channel) && isHeart(real) ? real : channel;
    }

    /** A source's intervals, corrected, with none across a pause. */
    public RrIntervals corrected(Channel source, List<TimeSpan> pauses) {
        return RrCorrection.of(
                beats.getOrDefault(source, Beats.NONE).without(pauses),
                new BeatMorphology(Optional.ofNullable(repaired.get(source))
                        .filter(own -> readAs(source) == Channel.ECG)
                        .map(RepairedSignal::signal)));
    }

    /** A signal with a gap wherever it is unusable. */
    public Optional<Signal> usable(Channel channel, TimeSpan span) {
        return Optional.ofNullable(repaired.get(channel))
                .map(own -> own.signal().within(span).without(UnusableStretch.spans(unusable, channel)));
    }

    public DetectedSignals edited(List<ReviewEdit> edits) {
        List<ReviewEdit> own = edits.stream()
                .filter(edit -> edit.touches(new TimeSpan(
                        recording.span().from() - 1, recording.span().to() + 1)))
                .toList();
        if (own.isEmpty()) {
            return this;
        }
        List<UnusableStretch> all = Stream.concat(
                        unusable.stream(),
                        own.stream()
                                .filter(edit -> edit.action() == ReviewEdit.Action.BAD)
                                .map(edit -> new UnusableStretch(
                                        edit.channel(),
                                        new TimeSpan(edit.time(), edit.to()),
                                        UnusableStretch.Cause.MARKED)))
                .toList();
        // A reviewer can overrule "noisy", but no interval is made across a stretch that has no signal.
        List<UnusableStretch> firm = all.stream()
                .filter(each -> each.cause() != UnusableStretch.Cause.NOISY)
                .toList();
        Map<Channel, Beats> changed = new EnumMap<>(Channel.class);
        beats.forEach((channel, found) -> changed.put(
                channel, ReviewEdits.beats(found, of(own, channel)).without(UnusableStretch.spans(firm, channel))));
        Breaths marked = volume.map(curve -> ReviewEdits.breaths(breaths, curve, of(own, Channel.RESPIRATION)))
                .orElse(breaths);
        return new DetectedSignals(
                recording,
                repaired,
                mistaken,
                changed,
                volume,
                marked.within(TimeSpan.ALL.without(UnusableStretch.spans(firm, Channel.RESPIRATION))),
                all);
    }

    private static List<ReviewEdit> of(List<ReviewEdit> edits, Channel channel) {
        return edits.stream()
                .filter(edit -> edit.channel() == channel && edit.action() != ReviewEdit.Action.BAD)
                .toList();
    }
}
