package org.physiorun.runner.monitoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.analysis.detection.quality.SignalQuality;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.RespirationSensor;

/**
 * What a signal is like just now, in words that say what to do.
 *
 * @param rate beats or breaths/min, as text; empty if there is none
 */
public record LiveSignalQuality(Level level, String text, String rate) {
    public enum Level {
        GOOD,
        WAIT,
        /** It can be recorded, but could be better. */
        FAIR,
        BAD
    }

    private static final double HEART_SECONDS = 12;
    private static final double BREATH_SECONDS = 30;

    static LiveSignalQuality of(Channel channel, Signal recent) {
        Signal last = tail(recent, 2);
        if (recent.seconds() < 2) {
            return new LiveSignalQuality(Level.WAIT, "Waiting for the signal…", "");
        }
        if (last.presentSeconds() < last.seconds() / 2) {
            return bad(
                    channel == Channel.PULSE
                            ? "No signal. Rest a fingertip on the sensor, and check its cable."
                            : "No signal. Check the electrodes and the cable.");
        }
        if (channel == Channel.RESPIRATION) {
            return breathing(recent);
        }
        if (!last.flats(1.5).isEmpty()) {
            return bad("Flat. Check the sensor and its cable.");
        }
        return channel == Channel.ECG || channel == Channel.PULSE
                ? heart(channel, tail(recent, HEART_SECONDS))
                : new LiveSignalQuality(Level.GOOD, "There is a signal.", "");
    }

    /** Of a device that finds the beats itself. */
    static LiveSignalQuality ofTicks(Signal ticks) {
        double[] line = tail(ticks, HEART_SECONDS).samples();
        double[] times = IntStream.range(1, line.length)
                .filter(i -> line[i - 1] < 0.5 && line[i] >= 0.5)
                .mapToDouble(i -> i / ticks.rateHz())
                .toArray();
        if (ticks.seconds() < 5) {
            return new LiveSignalQuality(Level.WAIT, "Waiting for RR intervals…", "");
        }
        return times.length < 2 || Double.isNaN(line[line.length - 1])
                ? bad("No RR intervals come. Moisten the strap, and tighten it.")
                : new LiveSignalQuality(
                        Level.GOOD,
                        "Good: RR intervals, drawn as a tick at each beat.",
                        Math.round(60 / Numbers.median(Numbers.differences(times))) + " bpm");
    }

    private static LiveSignalQuality heart(Channel channel, Signal signal) {
        if (signal.seconds() < 5) {
            return new LiveSignalQuality(Level.WAIT, "Looking for beats…", "");
        }
        DetectedSignals detected = DetectedSignals.of(Recording.of(channel, signal), RespirationSensor.UNSTATED);
        Beats beats = detected.beats().getOrDefault(channel, Beats.NONE);
        double[] ms = beats.intervalsMs();
        boolean found = ms.length >= 2 && beats.coveredSeconds() >= signal.seconds() - 4;
        double median = found ? Numbers.median(ms) : Double.NaN;
        String rate = found ? Math.round(60_000 / median) + " bpm" : "";
        Optional<LiveSignalQuality> flaw = worstFlaw(detected, channel, signal, rate);
        if (flaw.filter(quality -> quality.level == Level.BAD).isPresent()) {
            return flaw.get();
        }
        if (!found) {
            return bad("No clear beats. " + SignalAdvice.contact(channel));
        }
        return Arrays.stream(ms)
                                .filter(interval -> Math.abs(interval / median - 1) > 0.4)
                                .count()
                        > 2
                ? new LiveSignalQuality(Level.BAD, "Noisy or uneven. " + SignalAdvice.contact(channel), rate)
                : flaw.orElse(new LiveSignalQuality(Level.GOOD, "Good: clear beats.", rate));
    }

    /** By the same checks as the analysis makes afterwards. */
    private static Optional<LiveSignalQuality> worstFlaw(
            DetectedSignals detected, Channel channel, Signal signal, String rate) {
        return SignalQuality.of(detected, channel, List.of(signal.span()), new RrIntervals(List.of())).flaws().stream()
                .flatMap(flaw -> SignalAdvice.of(flaw, channel, rate).stream())
                .findFirst();
    }

    private static LiveSignalQuality breathing(Signal recent) {
        if (!tail(recent, 6).flats(5).isEmpty()) {
            return bad("Flat. Tighten the belt, or check its cable.");
        }
        DetectedSignals detected =
                DetectedSignals.of(Recording.of(Channel.RESPIRATION, recent), RespirationSensor.UNSTATED);
        Optional<LiveSignalQuality> flaw = worstFlaw(detected, Channel.RESPIRATION, recent, "");
        if (flaw.isPresent()) {
            return flaw.get();
        }
        double[] periods = detected.breaths().periods();
        if (periods.length == 0) {
            return recent.seconds() < BREATH_SECONDS
                    ? new LiveSignalQuality(Level.WAIT, "Looking for breaths…", "")
                    : bad("No clear breaths. Tighten the belt.");
        }
        return new LiveSignalQuality(
                Level.GOOD,
                "Good: clear breaths.",
                Math.round(60 / Numbers.median(periods, periods.length - 4, periods.length)) + " breaths/min");
    }

    private static LiveSignalQuality bad(String text) {
        return new LiveSignalQuality(Level.BAD, text, "");
    }

    private static Signal tail(Signal signal, double seconds) {
        return signal.within(new TimeSpan(signal.span().to() - seconds, TimeSpan.ALL.to()));
    }
}
