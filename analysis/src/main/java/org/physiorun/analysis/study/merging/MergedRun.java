package org.physiorun.analysis.study.merging;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.storage.Run;

/** One run across all the sources, and what a merge has settled about it so far. */
final class MergedRun {
    record Copy(Listing listing, Run run) {
        MergeSource source() {
            return listing.source();
        }
    }

    /** The study's first, if it has one. */
    final List<Copy> copies = new ArrayList<>();

    /** The entries about it that the study's log gets. */
    final List<Change> entries = new ArrayList<>();

    /** Entries that the merge itself makes. They are made once the run has its place and its number. */
    final List<Function<Run, Change>> settlements = new ArrayList<>();

    /** The copy whose person and session it gets. */
    Run placed;

    /** Why it is excluded, if it is. */
    Optional<String> exclusion = Optional.empty();

    MergedRun(Copy first) {
        copies.add(first);
        placed = first.run;
    }

    String id() {
        return placed.id();
    }

    Optional<Run> inStudy() {
        return copies.stream()
                .filter(copy -> copy.source().isStudy())
                .map(Copy::run)
                .findFirst();
    }
}
