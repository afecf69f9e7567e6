package org.physiorun.analysis.study.people;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.physiorun.analysis.study.storage.Run;

/**
 * All that a run consists of. In a merge, its files may come from several studies.
 *
 * @param run the copy whose events are taken
 * @param sources for each file that it has beside its events, or would have there, where that is copied from
 */
public record RunFiles(Run run, Map<Path, Path> sources) {
    public static RunFiles of(Run run) {
        Map<Path, Path> sources = new LinkedHashMap<>();
        run.files().forEach(file -> sources.put(file, file));
        return new RunFiles(run, sources);
    }

    /** The same files, by the names that another copy of the run gives them. */
    public RunFiles as(Run other) {
        Map<Path, Path> renamed = new LinkedHashMap<>();
        sources.forEach((place, source) -> renamed.put(run.placeIn(other, place), source));
        return new RunFiles(other, renamed);
    }
}
