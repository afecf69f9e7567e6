package org.physiorun.runner.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;

/**
 * Where a journal lies in its run. A resumed run has a journal for each part, and one clock for all.
 *
 * @param number from 1
 * @param onset where the journal's time 0 lies on the run's clock
 */
record RunPart(int number, double onset) {
    static final RunPart FIRST = new RunPart(1, 0);

    /** A device's last samples come this long after the last event, at most. */
    private static final double LEAST_BREAK_SECONDS = 3;

    static RunPart of(Run run, String journalId) {
        List<RunInfo.Continuation> later = run.info().continuations();
        return IntStream.range(0, later.size())
                .filter(i -> later.get(i).id().equals(journalId))
                .mapToObj(i -> new RunPart(i + 2, later.get(i).onset()))
                .findFirst()
                .orElse(FIRST);
    }

    /** A new part lies where the computer's clock puts it, and always after all that the run has. */
    static RunInfo.Continuation after(Run run, RunInfo part) {
        double end = run.events().stream()
                .mapToDouble(event -> event.span().to())
                .max()
                .orElse(0);
        double elapsed = Duration.between(Instant.parse(run.info().started()), Instant.parse(part.started()))
                        .toMillis()
                / 1000.0;
        double onset = Math.max(elapsed, Math.ceil(end + LEAST_BREAK_SECONDS));
        return new RunInfo.Continuation(
                part.id(),
                onset,
                Math.rint(onset - end),
                part.device(),
                run.info().notes().size());
    }

    /** The BIDS label of one of the run's recordings. The first part of a single device has none. */
    String label(int feed, int feeds) {
        return (number == 1 ? "" : "part" + number) + (feeds == 1 ? "" : "device" + (feed + 1));
    }

    /** The time on the journal's clock at which the run's clock started. */
    double origin(JournalSummary journal) {
        return journal.opening().origin() - onset;
    }

    List<Event> events(JournalSummary journal) {
        return journal.events().stream().map(event -> event.shifted(onset)).toList();
    }
}
