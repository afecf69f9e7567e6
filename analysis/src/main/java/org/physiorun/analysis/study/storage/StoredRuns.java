package org.physiorun.analysis.study.storage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;

/**
 * The runs that lie in a study's folders, as they are found. A copied folder gives its runs a second time.
 *
 * @param readable by participant, session and number
 */
public record StoredRuns(List<Run> readable, List<DamagedRun> damaged) {
    static StoredRuns in(Study study, Predicate<String> folderName) {
        List<StoredRuns> folders = Disk.list(study.root()).parallelStream()
                .filter(folder -> Disk.name(folder).startsWith("sub-") && folderName.test(Disk.name(folder)))
                .map(StoredRuns::in)
                .toList();
        return new StoredRuns(
                folders.stream()
                        .flatMap(folder -> folder.readable.stream())
                        .sorted(Comparator.comparing(Run::subject, ParticipantId.ORDER)
                                .thenComparingInt(run ->
                                        study.protocol().people().sessions().indexOf(run.session()))
                                .thenComparing(Run::session)
                                .thenComparingInt(Run::number))
                        .toList(),
                folders.stream().flatMap(folder -> folder.damaged.stream()).toList());
    }

    private static StoredRuns in(Path folder) {
        StoredRuns found = new StoredRuns(new ArrayList<>(), new ArrayList<>());
        try {
            Disk.requireReachable(folder);
            Study.dataFiles(folder).filter(Run::isSidecar).forEach(found::read);
        } catch (BadInput unlisted) {
            found.damaged.add(new DamagedRun(folder, Optional.empty(), unlisted.getMessage()));
        }
        return found;
    }

    private void read(Path file) {
        Path sidecar = file.resolveSibling(Disk.name(file).replace(".tsv", ".json"));
        Optional<RunInfo> info = Optional.empty();
        try {
            info = Optional.of(Run.infoIn(sidecar));
            readable.add(Run.read(sidecar, info.get()));
        } catch (BadInput damage) {
            damaged.add(new DamagedRun(sidecar, info, damage.getMessage()));
        }
    }
}
