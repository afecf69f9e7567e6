package org.physiorun.analysis.detection.quality;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.DetectedSignals;
import org.physiorun.protocols.model.signals.Channel;

/** What is wrong with a stretch of one channel. The notes, quality.csv, the report and the live preview all show this. */
public record SignalQuality(List<SignalFlaw> flaws) {
    /**
     * Looks at a channel.
     *
     * @param spans the time that counts, in order
     * @param corrected the channel's intervals in that time, as correction leaves them; none for a signal without beats
     */
    public static SignalQuality of(
            DetectedSignals detected, Channel channel, List<TimeSpan> spans, RrIntervals corrected) {
        return new SignalQuality(Stream.of(
                        detected.recording().notes().doubts(channel).stream()
                                .map(doubt -> new SignalFlaw(SignalFlaw.Kind.TIMING, doubt)),
                        SignalChecks.of(detected, channel, spans).stream().flatMap(SignalChecks::flaws),
                        new RhythmChecks(corrected).flaws())
                .flatMap(flaws -> flaws)
                .sorted(Comparator.comparing(SignalFlaw::kind))
                .toList());
    }

    public Optional<SignalFlaw> find(SignalFlaw.Kind kind) {
        return flaws.stream().filter(flaw -> flaw.kind() == kind).findFirst();
    }

    public List<String> notes() {
        return flaws.stream().map(SignalFlaw::note).toList();
    }
}
