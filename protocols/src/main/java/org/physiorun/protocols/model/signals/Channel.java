package org.physiorun.protocols.model.signals;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A signal of the body that a protocol can ask for. */
public enum Channel {
    ECG("ECG", "ECG", "cardiac"),
    RESPIRATION("respiration", "Resp", "respiratory"),
    PULSE("pulse wave", "Pleth", "pulse"),
    EEG("EEG", "EEG", "eeg"),
    EMG("EMG", "EMG", "emg"),
    /** Blood pressure, in mmHg. */
    PRESSURE("pressure", "BP", "pressure"),
    /** The pressure in a mouthpiece, in mmHg. */
    AIRWAY("airway pressure", "Paw", "airway");

    private final String label;
    private final String edfLabel;
    private final String bidsColumn;

    Channel(String label, String edfLabel, String bidsColumn) {
        this.label = label;
        this.edfLabel = edfLabel;
        this.bidsColumn = bidsColumn;
    }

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
        return label;
    }

    public String edfLabel() {
        return edfLabel;
    }

    public String bidsColumn() {
        return bidsColumn;
    }
}
