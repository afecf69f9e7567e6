package org.physiorun.protocols.model.signals;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A stage of a scored hypnogram, by the rules of Rechtschaffen and Kales. Today's N3 is 3. */
public enum SleepStage {
    W("W", "w|wake|awake|s?0"),
    R("R", "r|rem|5"),
    ONE("1", "[ns]?1"),
    TWO("2", "[ns]?2"),
    THREE("3", "[ns]?3"),
    FOUR("4", "[ns]?4"),
    MT("MT", "m|mt|movement( time)?");

    private final String word;
    private final String spellings;

    SleepStage(String word, String spellings) {
        this.word = word;
        this.spellings = spellings;
    }

    public String word() {
        return word;
    }

    /** Also as scoring programs write it: "N2", "REM", "Sleep stage W". */
    public static Optional<SleepStage> named(String text) {
        String plain =
                text.strip().toLowerCase(Locale.ROOT).replaceFirst("^(sleep[ _-]?(stage[ _-]*)?|stage[ _-]*)", "");
        return Arrays.stream(values())
                .filter(stage -> plain.matches(stage.spellings))
                .findFirst();
    }
}
