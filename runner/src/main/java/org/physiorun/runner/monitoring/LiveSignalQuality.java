package org.physiorun.runner.monitoring;

import java.util.Arrays;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.BreathDetector;
import org.physiorun.analysis.detection.RPeakDetector;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.model.signals.Channel;

/**
 * What a signal is like just now, in words that say what to do.
 *
 * @param rate beats or breaths/min, as text; empty if there is none
 */
public record LiveSignalQuality(Level level, String text, String rate) {
    public enum Level {
        GOOD,
        WAIT,
        BAD
    }

    private static final double HEART_SECONDS = 8;
    private static final double BREATH_SECONDS = 30;

    static LiveSignalQuality of(Channel channel, Signal recent) {
        Signal last = tail(recent, 2);
        if (recent.seconds() < 2) {
            return new LiveSignalQuality(Level.WAIT, "Waiting for the signal…", "");
        }
        if (last.presentSeconds() < last.seconds() / 2) {
            return bad("No signal. Check the electrodes and the cable.");
        }
        if (channel == Channel.RESPIRATION) {
            return breathing(recent);
        }
        if (!last.flats(1.5).isEmpty()) {
            return bad("Flat. Check the sensor and its cable.");
        }
        return channel == Channel.ECG
                ? heart(tail(recent, HEART_SECONDS))
                : new LiveSignalQuality(Level.GOOD, "There is a signal.", "");
    }

    private static LiveSignalQuality heart(Signal ecg) {
        Beats beats = RPeakDetector.in(ecg);
        double[] ms = beats.intervalsMs();
        if (ms.length < 2 || beats.coveredSeconds() < ecg.seconds() - 3.5) {
            return ecg.seconds() < 5
                    ? new LiveSignalQuality(Level.WAIT, "Looking for beats…", "")
                    : bad("No clear beats. Check the electrodes, and keep still.");
        }
        double median = Numbers.median(ms);
        String rate = Math.round(60_000 / median) + " bpm";
        return Arrays.stream(ms)
                                .filter(interval -> Math.abs(interval / median - 1) > 0.4)
                                .count()
                        > 1
                ? new LiveSignalQuality(Level.BAD, "Noisy or uneven. Check the electrodes, and keep still.", rate)
                : new LiveSignalQuality(Level.GOOD, "Good: clear beats.", rate);
    }

    private static LiveSignalQuality breathing(Signal recent) {
        if (!tail(recent, 6).flats(5).isEmpty()) {
            return bad("Flat. Tighten the belt, or check its cable.");
        }
        double[] periods = BreathDetector.in(recent).periods();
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
