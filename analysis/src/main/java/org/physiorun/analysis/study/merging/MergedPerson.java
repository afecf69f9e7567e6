package org.physiorun.analysis.study.merging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.WithdrawalRecord;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;

/** One person across all the sources, and what a merge has settled about them so far. */
final class MergedPerson {
    final List<Listing> listings = new ArrayList<>();
    final List<MergedRun> runs = new ArrayList<>();

    /** The records that show them to have withdrawn. */
    final List<WithdrawalRecord> withdrawals = new ArrayList<>();

    /** The cells that their row gets. */
    final Map<String, String> details = new LinkedHashMap<>();

    /** The entries about them that the study's log gets. */
    final List<Change> entries = new ArrayList<>();

    ParticipantId id;

    MergedPerson(Listing first) {
        listings.add(first);
        id = first.id();
    }

    /** Takes in somebody who has turned out to be the same person. */
    void join(MergedPerson other) {
        listings.addAll(other.listings);
        listings.sort(Comparator.comparing(listing -> !listing.isInStudy()));
        runs.addAll(other.runs);
        entries.addAll(other.entries);
        withdrawals.addAll(other.withdrawals);
    }

    Set<String> keys() {
        return listings.stream()
                .flatMap(listing -> listing.person().identity().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    List<Listing> inStudy() {
        return listings.stream().filter(Listing::isInStudy).toList();
    }

    /** Whether the study has them under the ID that they are to have. */
    boolean keepsId() {
        return inStudy().stream().anyMatch(listing -> listing.id().isSame(id));
    }

    boolean isWithdrawn() {
        return !withdrawals.isEmpty();
    }

    /** False for somebody whose runs have all been given to others. */
    boolean remains() {
        return !isWithdrawn()
                && (!runs.isEmpty()
                        || inStudy().stream()
                                .anyMatch(listing -> listing.runs().isEmpty()
                                        || !listing.person().damaged().isEmpty()));
    }

    boolean isAmong(Set<ParticipantId> named) {
        return named.stream()
                .anyMatch(other -> other.isSame(id)
                        || listings.stream().anyMatch(listing -> listing.id().isSame(other)));
    }

    List<Run> anyCopies() {
        return runs.stream().map(run -> run.placed).toList();
    }

    /** What the user calls them in a renaming. It is not their settled ID where only the study's log knows that. */
    ParticipantId idAtBench() {
        List<ParticipantId> atBenches = listings.stream()
                .filter(listing -> !listing.isInStudy())
                .map(Listing::id)
                .toList();
        return atBenches.isEmpty() || atBenches.stream().anyMatch(id::isSame) ? id : atBenches.get(0);
    }

    /** Whether any source has a run of theirs that says more of who they are than this try does. */
    boolean hasMoreThan(Run tried) {
        return listings.stream()
                .flatMap(listing -> listing.runs().stream())
                .anyMatch(run ->
                        run.info().origin().evidence() > tried.info().origin().evidence());
    }
}
