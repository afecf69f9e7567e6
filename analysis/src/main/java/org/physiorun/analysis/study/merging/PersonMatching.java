package org.physiorun.analysis.study.merging;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.Change;

/** Finds which people of the sources are the same, by their keys and their runs. An ID alone makes nobody the same. */
final class PersonMatching {
    private final Map<Listing, MergedPerson> people = new LinkedHashMap<>();

    PersonMatching(List<Listing> listings) {
        Map<String, Listing> byKey = new HashMap<>();
        for (Listing listing : listings) {
            people.put(listing, new MergedPerson(listing));
            listing.person()
                    .identity()
                    .forEach(key -> join(of(byKey.computeIfAbsent(key, absent -> listing)), of(listing)));
        }
    }

    MergedPerson of(Listing listing) {
        return requireNonNull(people.get(listing));
    }

    List<MergedPerson> all() {
        return people.values().stream().distinct().toList();
    }

    void join(MergedPerson person, MergedPerson other) {
        if (!person.equals(other)) {
            person.join(other);
            other.listings.forEach(listing -> people.put(listing, person));
        }
    }

    /** Two sources that have each given one run to the same ID mean one person, unless either knows them as two.  */
    void joinOwners(MergedRun run, BiPredicate<MergedRun.Copy, MergedRun.Copy> haveOneHistory) {
        for (MergedRun.Copy first : run.copies) {
            for (MergedRun.Copy second : run.copies) {
                MergedPerson person = of(first.listing());
                MergedPerson other = of(second.listing());
                if ((haveOneHistory.test(first, second) || wereMovedAlike(first, second))
                        && !isOnlyASharedTry(first, second)
                        && person.listings.stream()
                                .noneMatch(listing -> other.listings.stream()
                                        .anyMatch(rival -> rival.source().equals(listing.source())))) {
                    join(person, other);
                }
            }
        }
    }

    /** A try joins a real person only with somebody who has nothing but tries, and the same ID. */
    private boolean isOnlyASharedTry(MergedRun.Copy first, MergedRun.Copy second) {
        long real = Stream.of(first, second)
                .filter(copy -> of(copy.listing()).hasMoreThan(first.run()))
                .count();
        return first.run().info().isTry()
                && (real == 2
                        || (real == 1
                                && !first.listing().id().isSame(second.listing().id())));
    }

    /** Each gave the run to an ID that both people have had. A move that was made on top of the other's is a correction of it. */
    private static boolean wereMovedAlike(MergedRun.Copy first, MergedRun.Copy second) {
        return lastMove(first)
                        .flatMap(one -> lastMove(second)
                                .filter(other -> one.former().equals(other.former())
                                        || !(hasMove(first, other) || hasMove(second, one))))
                        .isPresent()
                && first.listing()
                        .person()
                        .ids()
                        .anyMatch(id -> second.listing().person().ids().anyMatch(id::isSame));
    }

    private static Optional<Change> lastMove(MergedRun.Copy copy) {
        return copy.source().log().moves(copy.run().id()).stream()
                .filter(move -> !move.former().isEmpty())
                .reduce((earlier, later) -> later);
    }

    private static boolean hasMove(MergedRun.Copy copy, Change move) {
        return copy.source().log().moves(copy.run().id()).stream()
                .anyMatch(known -> known.key().equals(move.key()));
    }
}
