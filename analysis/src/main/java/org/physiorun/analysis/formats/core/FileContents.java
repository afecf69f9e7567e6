package org.physiorun.analysis.formats.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.protocols.support.Words;

/**
 * All that a file holds.
 *
 * @param ofGaps what to tell a user who asks for a time that has a gap in it
 */
public record FileContents(
        List<Track> tracks, List<Annotation> annotations, List<String> warnings, Optional<String> ofGaps) {
    /** Long enough to hide a beat, so that it is never bridged. */
    private static final double PAUSE_SECONDS = 0.25;

    private static final int MOST_LISTED = 12;

    public FileContents(List<Track> tracks, List<Annotation> annotations, List<String> warnings) {
        this(tracks, annotations, warnings, Optional.empty());
    }

    /** Recordings that share a file and nothing else, by name. Their tracks are numbered through. */
    public static FileContents ofParts(Map<String, FileContents> parts) {
        if (parts.size() == 1) {
            return parts.values().iterator().next();
        }
        List<Track> tracks = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        parts.forEach((name, part) -> {
            part.tracks.forEach(track -> tracks.add(track.inPart(name).numbered(tracks.size() + 1)));
            part.warnings.forEach(warning -> warnings.add(Words.quote(name) + ": " + warning));
        });
        return new FileContents(tracks, List.of(), warnings);
    }

    /** With a short gap before each time at which the recorder went on after a pause, so that no interval spans one. The file's clock stays as it is. */
    public FileContents pausedAt(List<Double> times) {
        List<Double> later =
                times.stream().filter(time -> time > 0).distinct().sorted().toList();
        List<TimeSpan> gaps = later.stream()
                .map(time -> new TimeSpan(time - PAUSE_SECONDS, time))
                .toList();
        return later.isEmpty()
                ? this
                : new FileContents(
                        tracks.stream()
                                .map(track -> track.with(() -> new Signal(
                                                "", track.rateHz().orElseThrow(), track.start(), track.values())
                                        .without(gaps)
                                        .samples()))
                                .toList(),
                        annotations,
                        warnings,
                        Optional.of("its recording was paused at "
                                + listed(later.stream()
                                        .map(time -> Words.number(time, 2))
                                        .toList()) + " s. Take one segment with --from and --to."));
    }

    /** The first few of what may be thousands. */
    public static String listed(List<String> all) {
        return String.join(", ", all.subList(0, Math.min(MOST_LISTED, all.size())))
                + (all.size() > MOST_LISTED ? ", ..." : "");
    }
}
