package org.physiorun.analysis.formats.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.physiorun.protocols.support.Words;

/**
 * All that a file holds.
 *
 * @param ofGaps what to tell a user who asks for a time that has a gap in it
 */
public record FileContents(
        List<Track> tracks, List<Annotation> annotations, List<String> warnings, Optional<String> ofGaps) {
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
}
