package org.physiorun.runner.monitoring;

import java.util.Optional;
import java.util.function.Function;
import org.physiorun.analysis.detection.quality.SignalFlaw;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Words;

/** What the operator can do about each flaw of a signal. */
final class SignalAdvice {
    private SignalAdvice() {}

    static String contact(Channel channel) {
        return switch (channel) {
            case PULSE -> "Warm the finger, press lightly, and keep the hand still.";
            case RESPIRATION -> "Tighten the belt, and keep still.";
            default -> "Press the electrodes on or use fresh ones, relax the arms, and keep still.";
        };
    }

    /** Empty for what the analysis repairs, and for what is the participant's own rhythm. */
    static Optional<LiveSignalQuality> of(SignalFlaw flaw, Channel channel, String rate) {
        String what = Words.capital(flaw.note()) + ". ";
        Function<String, Optional<LiveSignalQuality>> bad =
                text -> Optional.of(new LiveSignalQuality(LiveSignalQuality.Level.BAD, text, rate));
        Function<String, Optional<LiveSignalQuality>> fair =
                text -> Optional.of(new LiveSignalQuality(LiveSignalQuality.Level.FAIR, text, rate));
        return switch (flaw.kind()) {
            case WRONG_SIGNAL -> bad.apply(what + "Check which sensor is on which input.");
            case CLIPPED, WRAPPED ->
                bad.apply("The peaks are cut off. "
                        + (channel == Channel.RESPIRATION
                                ? "Loosen the belt a little."
                                : channel == Channel.ECG
                                        ? "Lower the gain, or move the electrodes further from the heart."
                                        : "Lower the gain, or press more lightly."));
            case HUM ->
                bad.apply("Mains hum. Unplug the charger, check the third electrode, and move away from power cables.");
            case NOISE -> bad.apply("Noisy. " + contact(channel));
            case INVERTED -> fair.apply("Upside down. Swap the two arm electrodes.");
            case COARSE -> fair.apply(what + "Use a faster sketch, or more gain.");
            case SPIKES, DROPOUTS, TIMING, REPEATED, ECTOPIC, IRREGULAR -> Optional.empty();
        };
    }
}
