package org.physiorun.analysis.study.storage;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.Words;

/**
 * A run whose events cannot be read. It is left out of the analysis, and costs nothing else.
 *
 * @param sidecar the events' sidecar, which may be missing; or a folder that cannot be listed
 * @param info what the sidecar says, if only the events themselves are damaged
 */
public record DamagedRun(Path sidecar, Optional<RunInfo> info, String problem) {
    /** Whose it is. Without a sidecar, only the file's name tells. */
    public Optional<ParticipantId> subject() {
        return ParticipantId.inFileName(Disk.name(sidecar))
                .map(named -> info.map(RunInfo::subject)
                        .filter(id -> id.fileKey().equals(named.fileKey()))
                        .orElse(named));
    }

    /** The files beside the sidecar that are of the same run. */
    public List<Path> files() {
        Optional<String> stem = Run.stemOf(sidecar);
        return stem.isEmpty()
                ? List.of()
                : Disk.list(requireNonNull(sidecar.getParent())).stream()
                        .filter(file -> Run.stemOf(file).equals(stem))
                        .toList();
    }

    public String warning() {
        return "A run" + subject().map(id -> " of " + Words.quote(id.id())).orElse("") + " is left out. " + problem;
    }
}
