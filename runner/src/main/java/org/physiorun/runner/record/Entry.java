package org.physiorun.runner.record;

import java.util.List;
import java.util.Map;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.runner.devices.SampleChunk;
import org.physiorun.runner.devices.SignalFeed;

/** One record of a journal. Times are on the run's clock. */
public sealed interface Entry {
    /** The first record. The run's own time counts from {@code origin}. */
    record Opening(RunInfo info, double origin, List<SignalFeed> feeds) implements Entry {}

    record Samples(int feed, SampleChunk chunk) implements Entry {}

    /**
     * An event. A later record with the same number replaces it.
     *
     * @param open it has begun and not yet ended; if no later record closes it, it lasted as long as the run
     */
    record Happening(int number, boolean open, Event event) implements Entry {}

    /** Something that a reader of the results should know. */
    record Note(String text) implements Entry {}

    /** The run was still going at this time. */
    record Pulse(double time) implements Entry {}

    /** The last record. A journal without one is of an interrupted run. */
    record Closing(RunInfo.Ending ending, Map<String, Double> timing) implements Entry {}
}
