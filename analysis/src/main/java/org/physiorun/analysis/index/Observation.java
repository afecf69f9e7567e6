package org.physiorun.analysis.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.Span;
import org.physiorun.analysis.detect.RPeaks;
import org.physiorun.analysis.detect.Screening;
import org.physiorun.analysis.signal.Resampling;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.text.Words;

/** What the indices are computed from: the signals and beats of one stretch of time. */
public final class Observation {
    /** Breathing is never this still for this long, not even in a hold: the sensor is off or at its limit. */
    private static final double FLAT_SECONDS = 10;

    private static final double NOTED_SHARE = 0.98;
    /** Of a stretch's two ends, which no interval covers even when every beat is there. */
    private static final double EDGE_SECONDS = 3;

    private final Optional<Signal> respiration;
    private final Optional<Beats> found;
    private final Optional<Beats> beats;
    private final String whyNoBeats;
    private final boolean screened;
    private final double seconds;

    private Observation(
            Optional<Signal> respiration, Optional<Beats> found, String whyNoBeats, boolean screened, double seconds) {
        this.respiration = respiration;
        this.found = found;
        this.beats = screened ? found.map(Screening::possible) : found;
        this.whyNoBeats = whyNoBeats;
        this.screened = screened;
        this.seconds = seconds;
    }

    /**
     * Finds the beats of a whole recording.
     *
     * @param screened false to take every interval as it is
     */
    public static Observation of(Recording recording, boolean screened) {
        Optional<Signal> ecg = recording.signal(Channel.ECG);
        return new Observation(
                recording.signal(Channel.RESPIRATION).map(signal -> signal.without(signal.flats(FLAT_SECONDS))),
                recording.beats().or(() -> ecg.map(RPeaks::in)),
                recording.beats().isPresent()
                        ? "there are no beats in this time"
                        : ecg.map(Observation::whyNoBeats).orElse("needs ECG or intervals, has neither"),
                screened,
                recording.span().seconds());
    }

    private static String whyNoBeats(Signal ecg) {
        return ecg.rateHz() < RPeaks.LEAST_RATE_HZ
                ? "needs ECG sampled at " + Words.exact(RPeaks.LEAST_RATE_HZ) + " Hz or more, has "
                        + Words.number(ecg.rateHz(), 2) + " Hz"
                : "no beats were found: the ECG is flat, missing, too short or only noise";
    }

    /** One block of this observation, without its pauses. */
    public Observation within(Span span, List<Span> pauses) {
        return new Observation(
                respiration.map(signal -> signal.within(span).without(pauses)),
                found.map(all -> all.within(span).without(pauses)),
                whyNoBeats,
                screened,
                span.without(pauses).stream().mapToDouble(Span::seconds).sum());
    }

    public boolean has(Channel channel) {
        return channel == Channel.RESPIRATION ? respiration.isPresent() : channel == Channel.ECG && beats.isPresent();
    }

    public Optional<Signal> respiration() {
        return respiration;
    }

    public Optional<Beats> beats() {
        return beats;
    }

    public String whyNoBeats() {
        return whyNoBeats;
    }

    /** The share of the time, from 0 to 1, for which a channel's indices have something to work on. */
    public double usableShare(Channel channel) {
        double usable = channel == Channel.RESPIRATION
                ? respiration.map(Signal::presentSeconds).orElse(0.0)
                : beats.map(Beats::coveredSeconds)
                        .map(covered -> covered > 0 ? covered + EDGE_SECONDS : 0)
                        .orElse(0.0);
        return seconds > 0 ? Math.min(1, usable / seconds) : 0;
    }

    /** What holds for every index of a channel. */
    List<String> notes(Channel channel) {
        List<String> notes = new ArrayList<>();
        if (usableShare(channel) < NOTED_SHARE) {
            notes.add("only " + (int) (100 * usableShare(channel)) + " % of the time is usable");
        }
        if (channel == Channel.ECG && found.isPresent() && beats.isPresent()) {
            int dropped = found.get().intervalsMs().length - beats.get().intervalsMs().length;
            long doubtful = Screening.doubtful(beats.get());
            if (dropped > 0) {
                notes.add(Words.count(dropped, "impossible interval") + " left out");
            }
            if (doubtful > 0) {
                notes.add(
                        Words.count(doubtful, "doubtful interval") + " (missed, extra or ectopic beats) not corrected");
            }
        }
        return notes;
    }

    /** The beats, which must have at least this many intervals. */
    Beats requireIntervals(int least) {
        Beats present = beats.filter(all -> all.count() > 0).orElseThrow(() -> new NoValue(whyNoBeats));
        int count = present.intervalsMs().length;
        if (count < least) {
            throw new NoValue("needs " + Words.count(least, "interval") + ", has " + count);
        }
        return present;
    }

    /** The stretches of the breathing curve, as bin means, that have at least this many samples. */
    List<Signal> requireCurves(double stepSeconds, int leastSamples) {
        Signal signal = respiration.orElseThrow(() -> new NoValue("needs respiration, has none"));
        if (signal.rateHz() * stepSeconds < 1 - 1e-9) {
            throw new NoValue("needs respiration sampled at " + Words.number(1 / stepSeconds, 2) + " Hz or more, has "
                    + Words.number(signal.rateHz(), 2) + " Hz");
        }
        List<Signal> stretches = signal.stretches();
        if (stretches.isEmpty()) {
            throw new NoValue("the respiration is flat or missing");
        }
        List<Signal> curves = stretches.stream()
                .map(stretch -> Resampling.binMean(stretch, stepSeconds))
                .filter(curve -> curve.length() >= leastSamples)
                .toList();
        if (curves.isEmpty()) {
            double longest =
                    stretches.stream().mapToDouble(Signal::seconds).max().orElse(0);
            double needed = Math.ceil(((leastSamples - 1) * stepSeconds + 1 / signal.rateHz()) * 10 - 1e-6) / 10;
            throw NoValue.tooShort(needed, longest, longest < signal.seconds());
        }
        return curves;
    }
}
