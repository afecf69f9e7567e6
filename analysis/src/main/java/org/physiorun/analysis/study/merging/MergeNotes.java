package org.physiorun.analysis.study.merging;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.WithdrawalRecord;
import org.physiorun.protocols.support.BadInput;

/**
 * What the user is told of a merge, and what is left out of it. Whoever causes a problem is left out and the merge is
 * planned again, so that all problems are found at once, and what remains is consistent.
 */
final class MergeNotes {
    final Set<String> problems = new LinkedHashSet<>();
    final Set<MergeConflict> conflicts = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();

    /** The warnings about people and runs that stay behind. */
    final Set<String> leftOut = new LinkedHashSet<>();

    private final Set<Listing> skippedPeople = new HashSet<>();
    private final Set<String> skippedWithdrawals = new HashSet<>();

    void skip(Stream<Listing> listings) {
        listings.filter(listing -> !listing.isInStudy()).forEach(skippedPeople::add);
    }

    void skip(WithdrawalRecord withdrawal) {
        skippedWithdrawals.add(withdrawal.change().key());
    }

    boolean isSkipped(Listing listing) {
        return skippedPeople.contains(listing);
    }

    Stream<WithdrawalRecord> withdrawalsOf(MergeSource source) {
        return source.log()
                .withdrawals()
                .filter(record -> source.isStudy()
                        || !skippedWithdrawals.contains(record.change().key()));
    }

    int skipped() {
        return skippedPeople.size() + skippedWithdrawals.size();
    }

    /** A fault becomes a problem, and the rest is still looked at. Gives whether all was well. */
    boolean checking(UnaryOperator<String> wording, Runnable check) {
        try {
            check.run();
            return true;
        } catch (BadInput fault) {
            problems.add(wording.apply(fault.getMessage()));
            return false;
        }
    }
}
