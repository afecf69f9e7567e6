package org.physiorun.protocols.model;

import java.util.Locale;

/** A part of a paced breath. */
public enum Phase {
    INHALE,
    HOLD,
    EXHALE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
