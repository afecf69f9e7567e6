package org.physiorun.runner.recording;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** All that a journal says, but for its samples' values: the first of the two passes that finishing a run makes. */
final class JournalSummary {
    private final Map<Integer, JournalEntry.LoggedEvent> happenings = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<SampleGrid> clocks = new ArrayList<>();
    private JournalEntry.@Nullable Opening opening;
    private JournalEntry.Closing closing = new JournalEntry.Closing(RunInfo.Ending.INTERRUPTED, Map.of());
    private double last = Double.NEGATIVE_INFINITY;

    private JournalSummary() {}

    static JournalSummary of(Path file) throws IOException {
        JournalSummary summary = new JournalSummary();
        long damaged = JournalReader.read(file, summary::take);
        if (summary.opening == null) {
            throw BadInput.in(
                    file,
                    "the journal's first record is damaged, so it does not say whose run it is. Keep the file, and move it out of this folder.");
        }
        if (damaged > 0) {
            summary.notes.add(damaged + " damaged bytes of the journal were passed over. Samples in them are a gap.");
        }
        if (summary.closing.ending() == RunInfo.Ending.INTERRUPTED) {
            summary.notes.add("The run was interrupted after " + Words.seconds(summary.seconds())
                    + ", and recovered from its journal.");
        }
        return summary;
    }

    private void take(JournalEntry entry) {
        if (entry instanceof JournalEntry.Opening first) {
            opening = first;
            last = first.origin();
            first.feeds().forEach(feed -> clocks.add(new SampleGrid(feed)));
        } else if (entry instanceof JournalEntry.Samples samples && samples.feed() < clocks.size()) {
            clocks.get(samples.feed()).see(samples.chunk());
            last = Math.max(last, samples.chunk().arrival());
        } else if (entry instanceof JournalEntry.LoggedEvent happening) {
            happenings.put(happening.number(), happening);
        } else if (entry instanceof JournalEntry.Pulse pulse) {
            last = Math.max(last, pulse.time());
        } else if (entry instanceof JournalEntry.Note note) {
            notes.add(note.text());
        } else if (entry instanceof JournalEntry.Closing end) {
            closing = end;
        }
    }

    JournalEntry.Opening opening() {
        return requireNonNull(opening);
    }

    double seconds() {
        return last - opening().origin();
    }

    List<SampleGrid> clocks() {
        return clocks;
    }

    RunInfo info(List<String> moreNotes) {
        return opening()
                .info()
                .ended(
                        closing.ending(),
                        Stream.concat(notes.stream(), moreNotes.stream())
                                .distinct()
                                .toList(),
                        closing.timing());
    }

    /** On the run's own time. What was still going on is incomplete, and lasts to the end. */
    List<Event> events() {
        return happenings.values().stream()
                .map(happening -> happening.open()
                        ? happening
                                .event()
                                .lasting(Math.max(0, last - happening.event().onset()))
                                .withStatus(Event.INCOMPLETE)
                        : happening.event())
                .map(event -> event.shifted(-opening().origin()))
                .toList();
    }
}
