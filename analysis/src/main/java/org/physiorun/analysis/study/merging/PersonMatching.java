package org.physiorun.analysis.study.merging;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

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

    /** Two sources that have each given one run to the same ID mean one person, unless either knows them as two. */
    void joinOwners(MergedRun run, BiPredicate<MergedRun.Copy, MergedRun.Copy> haveOneHistory) {
        for (MergedRun.Copy first : run.copies) {
            for (MergedRun.Copy second : run.copies) {
                MergedPerson person = of(first.listing());
                MergedPerson other = of(second.listing());
                boolean bothMoved = Stream.of(first, second)
                        .allMatch(copy -> copy.source().log().wasMoved(copy.run()));
                if ((haveOneHistory.test(first, second)
                                || (bothMoved
                                        && first.listing()
                                                .id()
                                                .isSame(second.listing().id())))
                        && person.listings.stream()
                                .noneMatch(listing -> other.listings.stream()
                                        .anyMatch(rival -> rival.source().equals(listing.source())))) {
                    join(person, other);
                }
            }
        }
    }
}
