package org.physiorun.protocols.model.steps;

/** Something to be heard. */
public sealed interface Sound {
    record Speech(String text) implements Sound {}

    /** A WAV file, by its path from the protocol's folder. */
    record Clip(String file) implements Sound {}

    record Tone(double hz, double seconds) implements Sound {}
}
