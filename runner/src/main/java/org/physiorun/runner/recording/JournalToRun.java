package org.physiorun.runner.recording;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.RunsInProgress;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.analysis.study.transactions.HeldFiles;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.FeedDescription;

/** Turns a closed journal into a run of the study, all at once. Doing so twice makes one run. */
final class JournalToRun {
    private JournalToRun() {}

    static Run finish(Study study, Path journal) {
        String id = String.valueOf(journal.getFileName()).replace(JournalFile.SUFFIX, "");
        Run run = study.slowTransaction(transaction -> {
            // Another program may just have finished it, and moved the journal.
            Optional<Run> moved = Files.exists(journal) ? Optional.empty() : withId(study.runs(), id);
            if (moved.isPresent()) {
                return moved.get();
            }
            JournalSummary summary = JournalSummary.of(journal);
            RunsInProgress.remove(study, id, transaction);
            List<Run> runs = study.runsOf(summary.opening().info().subject());
            Optional<Run> done = withId(runs, summary.opening().info().id());
            return done.isPresent() ? done.get() : write(study, transaction, runs, journal, summary);
        });
        return study.transaction(transaction -> {
            if (Files.exists(journal)) {
                Path kept =
                        study.sourcedata().resolve(run.task() + "_run-" + run.number() + "_" + id + JournalFile.SUFFIX);
                try {
                    HeldFiles.move(journal, kept);
                } catch (FileSystemException held) {
                    // The run is saved. Whoever next opens the study finds that, and moves the journal then.
                    return run;
                }
            }
            return run;
        });
    }

    private static Optional<Run> withId(List<Run> runs, String id) {
        return runs.stream()
                .filter(run -> run.id().equals(id)
                        || run.info().continuations().stream()
                                .anyMatch(part -> part.id().equals(id)))
                .findFirst();
    }

    private static Run write(
            Study study, FileTransaction transaction, List<Run> runs, Path journal, JournalSummary summary)
            throws IOException {
        RunInfo opened = summary.opening().info();
        Optional<Run> interrupted = runs.stream()
                .filter(run -> run.id().equals(summary.opening().continues()))
                .min(Comparator.comparing(
                        run -> !run.folder().equals(Run.folderOf(study, run.subject(), run.session()))));
        Run run;
        if (interrupted.isPresent()) {
            Run earlier = interrupted.get();
            RunInfo.Continuation continuation = RunPart.after(earlier, opened);
            RunPart part = new RunPart(earlier.info().continuations().size() + 2, continuation.onset());
            List<String> notes = writeFeeds(journal, summary, earlier, part, transaction);

            run = earlier.with(earlier.info().continued(continuation, summary.info(notes)))
                    .with(Stream.of(
                                    earlier.events(),
                                    List.of(Event.at(part.onset(), Event.RESUME, "", "part " + part.number())),
                                    part.events(summary))
                            .flatMap(List::stream)
                            .toList());
        } else {
            Run named = Run.next(study, transaction, runs, opened, summary.events());
            List<String> notes = writeFeeds(journal, summary, named, RunPart.FIRST, transaction);
            if (!summary.opening().continues().isEmpty()) {
                notes.add("It went on with a run that is damaged or gone, and is kept as a run of its own.");
            }
            run = named.with(summary.info(notes).of(named.subject(), named.session()));
        }
        run.write(transaction);
        study.enrol(List.of(run), transaction);
        return run;
    }

    /** Gives what a reader of the results should know of the signals. */
    private static List<String> writeFeeds(
            Path journal, JournalSummary summary, Run named, RunPart part, FileTransaction transaction)
            throws IOException {
        List<FeedDescription> feeds = summary.opening().feeds();
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < feeds.size(); i++) {
            if (feeds.get(i).isIntervals()) {
                notes.addAll(IntervalFeed.write(
                        journal,
                        i,
                        feeds.get(i),
                        part.origin(summary),
                        named,
                        part.label(i, feeds.size()),
                        transaction));
                continue;
            }
            Optional<SampleGrid.Grid> grid = summary.clocks().get(i).grid();
            if (grid.isPresent()) {
                Path sidecar = transaction.stage(named.physio(part.label(i, feeds.size())));
                long lost = writeFeed(journal, i, feeds.get(i), grid.get(), part.origin(summary), sidecar);
                if (lost > 0) {
                    notes.add(
                            Words.count(lost, "sample") + " of " + feeds.get(i).name() + " ("
                                    + Words.number(lost / grid.get().rateHz(), 3)
                                    + " s) never came or had a lead off, and are gaps.");
                }
                if (!grid.get().isSteady()) {
                    notes.add(feeds.get(i).name() + " has no steady clock: its samples' times are off by up to "
                            + Math.round(1000 * grid.get().wanderSeconds()) + " ms, and intervals from it are rough.");
                }
            } else {
                notes.add("No sample came from " + feeds.get(i).name() + ".");
            }
        }
        return notes;
    }

    /** Gives the number of rows that stand for samples which never came. */
    static long writeFeed(
            Path journal, int number, FeedDescription feed, SampleGrid.Grid grid, double origin, Path sidecar)
            throws IOException {
        double[] gap = new double[feed.width()];
        Arrays.fill(gap, Double.NaN);
        AtomicInteger place = new AtomicInteger();
        AtomicLong lost = new AtomicLong();
        try (PhysioFile file = new PhysioFile(sidecar, feed.columns())) {
            JournalReader.read(journal, entry -> {
                if (entry instanceof JournalEntry.Samples samples && samples.feed() == number) {
                    long row = grid.row(place.getAndIncrement(), samples.chunk());
                    while (file.rows() < row) {
                        lost.incrementAndGet();
                        file.add(gap, 0);
                    }
                    // A sketch that has restarted may print a burst of filler, which would reach back into what was
                    // recorded.
                    long overlap = Math.min(file.rows() - row, samples.chunk().samples(feed.width()));
                    for (int from = (int) overlap * feed.width();
                            from < samples.chunk().values().length;
                            from += feed.width()) {
                        file.add(samples.chunk().values(), from);
                    }
                }
            });
            JsonSidecar about = new JsonSidecar()
                    .put("Device", feed.name())
                    .put("Origin", feed.origin().name().toLowerCase(Locale.ROOT))
                    .put("DeclaredSamplingFrequency", feed.rateHz())
                    .put("DeviceDelay", feed.delaySeconds())
                    .put("Clock", grid.isSteady() ? "steady" : "unsteady");
            file.describe(about, grid.rateHz(), Math.rint((grid.start() - origin) * 1e7) / 1e7);
        }
        return lost.get();
    }
}
