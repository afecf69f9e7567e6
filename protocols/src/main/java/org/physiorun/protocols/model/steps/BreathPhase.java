package org.physiorun.protocols.model.steps;

import java.util.Locale;

/** A part of a paced breath. */
public enum BreathPhase {
    INHALE,
    HOLD,
    EXHALE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
