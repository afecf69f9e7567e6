package org.physiorun.runner.recording;

import java.util.List;
import java.util.Map;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.runner.devices.FeedDescription;
import org.physiorun.runner.devices.SampleChunk;

/** One record of a journal. Times are on the run's clock. */
public sealed interface JournalEntry {
    /**
     * The first record. The journal's own time counts from {@code origin}.
     *
     * @param continues the key of the interrupted run that it goes on with, or empty
     */
    record Opening(RunInfo info, double origin, List<FeedDescription> feeds, String continues) implements JournalEntry {
        public Opening(RunInfo info, double origin, List<FeedDescription> feeds) {
            this(info, origin, feeds, "");
        }
    }

    record Samples(int feed, SampleChunk chunk) implements JournalEntry {}

    /**
     * An event. A later record with the same number replaces it.
     *
     * @param open it has begun and not yet ended; if no later record closes it, it lasted as long as the run
     */
    record LoggedEvent(int number, boolean open, Event event) implements JournalEntry {}

    /** Something that a reader of the results should know. */
    record Note(String text) implements JournalEntry {}

    /** The run was still going at this time. */
    record Pulse(double time) implements JournalEntry {}

    /** The last record. A journal without one is of an interrupted run. */
    record Closing(RunInfo.Ending ending, Map<String, Double> timing) implements JournalEntry {}
}
