package org.physiorun.runner.recording;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.storage.EventsFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.FeedDescription;

/** The journals of finished runs, which hold their samples a second time. */
public final class KeptJournals {
    /** Those from which their runs' files come out again, sample for sample and event for event; and how many others there are. */
    public record Spare(List<Path> journals, long bytes, int unverified) {
        public String words() {
            return (journals.isEmpty()
                            ? "No journal can be removed."
                            : "The runs of " + Words.count(journals.size(), "journal") + " are whole. Removing "
                                    + (journals.size() == 1 ? "it" : "them") + " frees " + Words.number(bytes / 1e6, 1)
                                    + " MB.")
                    + (unverified == 0
                            ? ""
                            : " Kept: " + Words.count(unverified, "journal")
                                    + " with something that the run's files do not have.");
        }
    }

    private KeptJournals() {}

    public static Spare spare(Study study) {
        Map<Boolean, List<Path>> verified = People.of(study).runs().parallelStream()
                .flatMap(run -> run.files().stream()
                        .filter(Run::isJournal)
                        .map(journal -> Map.entry(isWhole(run, journal), journal)))
                .collect(Collectors.partitioningBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        List<Path> spare = requireNonNull(verified.get(true));
        return new Spare(
                spare,
                spare.stream().mapToLong(file -> file.toFile().length()).sum(),
                requireNonNull(verified.get(false)).size());
    }

    public static void remove(Study study, Spare spare) {
        study.transaction(transaction -> {
            for (Path journal : spare.journals) {
                transaction.remove(journal);
            }
            return spare;
        });
    }

    private static boolean isWhole(Run run, Path journal) {
        try {
            Path scratch = Files.createTempDirectory("physiorun-check-");
            try {
                JournalSummary summary = JournalSummary.of(journal);
                RunPart part = RunPart.of(run, summary.opening().info().id());
                boolean whole = EventsFile.text(run.events())
                        .lines()
                        .collect(Collectors.toSet())
                        .containsAll(
                                EventsFile.text(part.events(summary)).lines().toList());
                List<FeedDescription> feeds = summary.opening().feeds();
                // Only the journal has the times at which RR intervals came.
                whole &= feeds.stream().noneMatch(FeedDescription::isIntervals);
                for (int i = 0; whole && i < feeds.size(); i++) {
                    Optional<SampleGrid.Grid> grid = summary.clocks().get(i).grid();
                    if (grid.isPresent()) {
                        Path again = scratch.resolve(i + "_physio.json");
                        JournalToRun.writeFeed(journal, i, feeds.get(i), grid.get(), part.origin(summary), again);
                        // The first release gave the first of several devices no label.
                        Path stored = run.physio(
                                i == 0 && part.number() == 1 && Files.exists(run.physio(""))
                                        ? ""
                                        : part.label(i, feeds.size()));
                        whole = isSame(Run.recording(again), Run.recording(stored));
                    }
                }
                return whole;
            } finally {
                Disk.delete(scratch);
            }
        } catch (IOException | BadInput unverifiable) {
            return false;
        }
    }

    private static boolean isSame(Recording again, Recording stored) {
        return again.signals().entrySet().stream()
                .allMatch(own -> stored.signal(own.getKey())
                        .filter(signal -> signal.rateHz() == own.getValue().rateHz()
                                && signal.start() == own.getValue().start()
                                && Arrays.equals(
                                        signal.samples(), own.getValue().samples()))
                        .isPresent());
    }

    /** Copies a journal with another ID and session in its first record. One whose first record is damaged stays as it is. */
    public static void copy(Path from, Path to, RunInfo info) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(from)));
                OutputStream out = Files.newOutputStream(to)) {
            in.mark(JournalEntryCodec.MOST_BYTES + JournalEntryCodec.FRAME_BYTES);
            Optional<byte[]> first = Files.size(from) > JournalEntryCodec.FRAME_BYTES
                    ? JournalReader.record(in, Files.size(from))
                    : Optional.empty();
            if (first.isPresent()
                    && JournalEntryCodec.decode(from, first.get()) instanceof JournalEntry.Opening opening) {
                out.write(JournalEntryCodec.encode(new JournalEntry.Opening(
                        opening.info()
                                .of(info.subject(), info.visit().session())
                                .withPersonKey(info.personKey()),
                        opening.origin(),
                        opening.feeds(),
                        opening.continues())));
            } else {
                in.reset();
            }
            in.transferTo(out);
        }
    }
}
