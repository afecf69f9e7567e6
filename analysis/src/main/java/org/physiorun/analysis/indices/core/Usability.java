package org.physiorun.analysis.indices.core;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.BeatDetection;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.RPeakDetector;
import org.physiorun.analysis.detection.correction.RrCorrection;
import org.physiorun.analysis.detection.quality.SignalQuality;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** How much of an observation can be used, and what is wrong with the rest. */
public final class Usability {
    /** With less of a block than this, a value is shown but not tested. */
    public static final double LEAST_USABLE = 0.5;

    private static final double NOTED_SHARE = 0.98;

    /** Of a stretch's two ends, which no interval covers even when every beat is there. */
    private static final double EDGE_SECONDS = 3;

    private final Observation observation;
    private final DetectedSignals detected;
    private final Channel heart;
    private final List<TimeSpan> spans;
    private final Map<Channel, SignalQuality> assessments = new EnumMap<>(Channel.class);

    Usability(Observation observation, List<TimeSpan> spans) {
        this.observation = observation;
        this.detected = observation.detected();
        this.heart = observation.heart();
        this.spans = spans;
    }

    /** What is wrong with a channel in this time. ECG stands for the source of the beats. */
    public SignalQuality assessment(Channel channel) {
        Channel own = channel == Channel.ECG ? heart : channel;
        return assessments.computeIfAbsent(own, key -> SignalQuality.of(detected, own, spans, checked(own)));
    }

    /** A source's intervals as correction leaves them, or would if it were on. */
    private RrIntervals checked(Channel source) {
        return observation.context().plan().correction()
                ? observation.wholeIntervals(source).within(spans)
                : RrCorrection.of(
                        detected.beats().getOrDefault(source, Beats.NONE).without(TimeSpan.ALL.without(spans)));
    }

    /** Why values made from these channels are shown, but do not count in a test or as another block's baseline. */
    public Optional<String> whyLeftOut(List<Channel> channels) {
        double limit = observation.context().plan().mostCorrected();
        return channels.stream()
                .flatMap(channel -> ValidityCondition.when(
                        usableShare(channel) < LEAST_USABLE, () -> "under half of the block is usable")
                        .or(() -> ValidityCondition.when(
                                correctedShare(channel) > limit + 1e-12,
                                () -> Words.number(100 * correctedShare(channel), 1)
                                        + " % of the intervals needed correction, over the limit of "
                                        + Words.number(100 * limit, 1) + " %"))
                        .stream())
                .findFirst();
    }

    public String whyNoBeats() {
        Optional<Signal> signal = detected.recording().signal(heart);
        if (!observation.has(Channel.ECG)) {
            return detected.beats().isEmpty()
                    ? "needs ECG, a pulse wave or intervals, has none"
                    : "needs a pulse wave, has none";
        }
        if (signal.isEmpty()) {
            return "there are no intervals in this time";
        }
        if (detected.mistaken().containsKey(heart) && detected.readAs(heart) == heart) {
            return "no beats were found";
        }
        double least = heart == Channel.ECG ? RPeakDetector.LEAST_RATE_HZ : BeatDetection.LEAST_RATE_HZ;
        return signal.get().rateHz() < least
                ? "needs a signal sampled at " + Words.exact(least) + " Hz or more, has "
                        + Words.number(signal.get().rateHz(), 2) + " Hz"
                : "no beats were found: the signal is flat, missing, too short or only noise";
    }

    /** The share of the time, from 0 to 1, for which a channel's indices have something to work on. */
    public double usableShare(Channel channel) {
        double usable = channel == Channel.ECG || channel == Channel.PULSE
                ? covered(forChannel(channel).allIntervals())
                : observation.signal(channel).map(Signal::presentSeconds).orElse(0.0);
        return observation.seconds() > 0 ? Math.min(1, usable / observation.seconds()) : 0;
    }

    private double covered(RrIntervals allIntervals) {
        return allIntervals.count() == 0 ? 0 : allIntervals.coveredSeconds() + EDGE_SECONDS * spans.size();
    }

    /** The share of a channel's intervals that were corrected, or look wrong still. */
    public double correctedShare(Channel channel) {
        return channel == Channel.ECG || channel == Channel.PULSE
                ? forChannel(channel).allIntervals().correctedShare()
                : 0;
    }

    private Observation forChannel(Channel channel) {
        return channel == Channel.PULSE ? observation.withBeatsFrom(channel) : observation;
    }

    /** What holds for every index of a channel. */
    public List<String> notes(Channel channel) {
        List<String> notes = new ArrayList<>();
        if (usableShare(channel) < NOTED_SHARE) {
            notes.add("only " + (int) (100 * usableShare(channel)) + " % of the time is usable");
        }
        if (correctedShare(channel) > 0) {
            RrIntervals own = forChannel(channel).allIntervals();
            long doubtful = own.count(RrIntervals.Fix.DOUBTFUL);
            notes.add((own.count() - own.count(RrIntervals.Fix.NONE) - doubtful) + " of " + own.count()
                    + " intervals corrected" + (doubtful == 0 ? "" : ", and " + doubtful + " doubtful"));
        } else if (!observation.context().plan().correction() && (channel == Channel.ECG || channel == Channel.PULSE)) {
            RrIntervals own = checked(forChannel(channel).heart());
            long wrong = own.count() - own.count(RrIntervals.Fix.NONE);
            if (wrong > 0) {
                notes.add(wrong + " of " + own.count() + " intervals look wrong, and correction is off");
            }
        }
        notes.addAll(assessment(channel).notes());
        if (channel == Channel.ECG && heart == Channel.PULSE) {
            notes.add("from the pulse wave");
        }
        return notes;
    }
}
