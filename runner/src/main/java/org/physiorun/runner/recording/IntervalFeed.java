package org.physiorun.runner.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.Recording;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.formats.core.ReadingLog;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.timing.BeatLists;
import org.physiorun.analysis.formats.timing.TimeBase;
import org.physiorun.analysis.study.storage.BeatsFile;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.devices.FeedDescription;

/** The RR intervals that a device sent, as beats. They are checked against their times of arrival, as an imported list is. */
final class IntervalFeed {
    private IntervalFeed() {}

    /** Gives what the operator should know of them. If they cannot be RR intervals, nothing is written and the journal keeps them. */
    static List<String> write(
            Path journal,
            int number,
            FeedDescription feed,
            double origin,
            Run run,
            String label,
            FileTransaction transaction)
            throws IOException {
        DoubleList values = new DoubleList();
        DoubleList times = new DoubleList();
        JournalReader.read(journal, entry -> {
            if (entry instanceof JournalEntry.Samples samples && samples.feed() == number) {
                values.add(samples.chunk().values()[0]);
                times.add(samples.chunk().arrival() - origin);
            }
        });
        if (values.size() < 2) {
            return List.of("No RR intervals came from " + feed.name() + ".");
        }
        ReadingLog log = new ReadingLog();
        Beats beats;
        try {
            beats = new BeatLists(journal, new TimeBase(journal, OptionalDouble.empty(), log), log)
                    .ofIntervals(
                            Track.of(1, "RR", feed.columns().get(0).unit(), OptionalDouble.empty(), values.take())
                                    .stampedBy(Track.of(
                                            0, "time", Track.ARRIVAL_UNIT, OptionalDouble.empty(), times.take())),
                            Optional.empty());
        } catch (BadInput e) {
            return List.of("What " + feed.name() + " sent cannot be RR intervals, and is kept only in the journal"
                    + e.getMessage().replace(journal.toString(), ""));
        }
        BeatsFile.write(
                transaction.stage(run.beats(label)),
                new JsonSidecar()
                        .put("Device", feed.name())
                        .put("Origin", feed.origin().name().toLowerCase(Locale.ROOT))
                        .putTexts(PhysioFile.DOUBTS, log.takeDoubts()),
                beats);
        return Stream.concat(
                        log.of(Recording.of(beats)).warnings().stream(),
                        Stream.of(beats.stretches().size() - 1)
                                .filter(gaps -> gaps > 0)
                                .map(gaps -> "its RR intervals have " + Words.count(gaps, "gap") + "."))
                .map(warning -> feed.name() + ": " + warning)
                .toList();
    }
}
