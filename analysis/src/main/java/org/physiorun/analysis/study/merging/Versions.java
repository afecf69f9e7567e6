package org.physiorun.analysis.study.merging;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.log.Change;

/**
 * What the sources say on one matter, such as a person's ID or whose a run is. Each says it with the entries of its log
 * on that matter. A version is outdated by one whose log has all of its entries, and more. Versions that are not
 * outdated and differ are in conflict, as neither source knew of the other's correction.
 *
 * @param all the study's first, and then the benches' in their order
 */
record Versions<T>(List<Version<T>> all) {
    /**
     * One source's word.
     *
     * @param history the keys of the entries, and of any that a withdrawal has deleted
     */
    record Version<T>(MergeSource source, T value, List<Change> entries, Set<String> history) {
        Version(MergeSource source, T value, List<Change> entries) {
            this(source, value, entries, entries.stream().map(Change::key).collect(Collectors.toSet()));
        }

        boolean outdates(Version<T> other) {
            return history.size() > other.history.size() && history.containsAll(other.history);
        }
    }

    List<Version<T>> latest() {
        return all.stream()
                .filter(version -> all.stream().noneMatch(other -> other.outdates(version)))
                .toList();
    }

    Optional<Version<T>> ofStudy() {
        return all.stream().filter(version -> version.source.isStudy()).findFirst();
    }
}
