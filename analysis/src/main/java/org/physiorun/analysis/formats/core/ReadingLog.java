package org.physiorun.analysis.formats.core;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.physiorun.analysis.data.Recording;

/** What the user is to be told of how a file was read. */
public final class ReadingLog {
    private final List<String> inferred = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private boolean beatsByArrival;

    /** How a channel was taken. */
    public void infer(String text) {
        inferred.add(text);
    }

    /** Something odd, which the file's own evidence has settled. */
    public void warn(String text) {
        warnings.add(text);
    }

    /** Something that the file leaves unsettled, and that every value made from the channel must therefore carry as a note. */
    public void doubt(String note, String advice) {
        doubts.add(note);
        warn(note + ". " + advice);
    }

    public void beatsAreByArrival() {
        beatsByArrival = true;
    }

    public boolean areBeatsByArrival() {
        return beatsByArrival;
    }

    /** Those since the last call. */
    public List<String> takeDoubts() {
        List<String> taken = List.copyOf(doubts);
        doubts.clear();
        return taken;
    }

    public LoadedFile of(Recording recording) {
        return new LoadedFile(recording, List.copyOf(inferred), List.copyOf(warnings));
    }
}
