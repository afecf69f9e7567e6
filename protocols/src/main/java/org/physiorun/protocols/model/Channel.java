package org.physiorun.protocols.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A signal of the body that a protocol can ask for. */
public enum Channel {
    ECG,
    RESPIRATION,
    PULSE,
    EEG,
    EMG,
    /** Blood pressure, in mmHg. */
    PRESSURE;

    /** As written in protocols, on the command line and in study folders. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Channel> named(String word) {
        return Arrays.stream(values())
                .filter(channel -> channel.word().equalsIgnoreCase(word))
                .findFirst();
    }

    public static List<String> words() {
        return Arrays.stream(values()).map(Channel::word).toList();
    }

    /** As a sentence calls it. */
    public String label() {
        return switch (this) {
            case ECG, EEG, EMG -> name();
            case PULSE -> "pulse wave";
            case RESPIRATION, PRESSURE -> word();
        };
    }
}
