package org.physiorun.analysis.detect;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.model.signals.Channel;

/** What is wrong with a stretch of one channel. The notes, quality.csv, the report and the live preview all show this. */
public record Assessment(List<Flaw> flaws) {
    /**
     * Looks at a channel.
     *
     * @param spans the time that counts, in order
     * @param corrected the channel's intervals in that time, as correction leaves them; none for a signal without beats
     */
    public static Assessment of(Findings findings, Channel channel, List<TimeSpan> spans, RrIntervals corrected) {
        return new Assessment(Stream.of(
                        findings.recording().notes().doubts(channel).stream()
                                .map(doubt -> new Flaw(Flaw.Kind.TIMING, doubt)),
                        SignalChecks.of(findings, channel, spans).stream().flatMap(SignalChecks::flaws),
                        new RhythmChecks(corrected).flaws())
                .flatMap(flaws -> flaws)
                .sorted(Comparator.comparing(Flaw::kind))
                .toList());
    }

    public Optional<Flaw> find(Flaw.Kind kind) {
        return flaws.stream().filter(flaw -> flaw.kind() == kind).findFirst();
    }

    public List<String> notes() {
        return flaws.stream().map(Flaw::note).toList();
    }
}
