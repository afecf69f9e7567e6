package org.physiorun.analysis.study.merging;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.merging.Versions.Version;

/** Settles one matter between the sources: by their logs where those tell, and else by the user's answer. */
record Arbiter(MergeChoices choices, MergeNotes notes) {
    static final String REASON = "It was settled in a merge, where two corrections disagreed.";

    /**
     * The version that holds, and the entries that the study's log gets with it.
     *
     * @param overruled the version that the user decided against; that decision is to be logged
     */
    record Ruling<T>(Version<T> holds, List<Change> entries, Optional<Version<T>> overruled) {
        /** Nobody is overruled. The entries of the version that holds come last, as the last entry tells the outcome. */
        static <T> Ruling<T> of(Version<T> holds, List<Version<T>> rivals) {
            return new Ruling<>(
                    holds,
                    Stream.concat(rivals.stream(), Stream.of(holds))
                            .flatMap(version -> version.entries().stream())
                            .distinct()
                            .toList(),
                    Optional.empty());
        }
    }

    /** What is in dispute, and how to say it. */
    record Matter<T>(
            List<MergedPerson> people, String name, Function<Version<T>, String> words, BiPredicate<T, T> agree) {}

    /**
     * Empty where the user must be asked. The benches that disagree with the first version are then left out.
     *
     * @param rivals the versions that are not outdated
     */
    <T> Optional<Ruling<T>> rule(Matter<T> matter, Versions<T> versions, List<Version<T>> rivals) {
        Version<T> first = rivals.get(0);
        Predicate<Version<T>> differs = version -> !matter.agree.test(first.value(), version.value());
        if (rivals.stream().noneMatch(differs)) {
            return Optional.of(Ruling.of(first, rivals));
        }
        Version<T> other = rivals.stream()
                .filter(differs)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        boolean keep = matter.people.stream().anyMatch(person -> person.isAmong(choices.kept()));
        if (keep != matter.people.stream().anyMatch(person -> person.isAmong(choices.taken()))) {
            Version<T> holds = keep ? first : other;
            return Optional.of(
                    new Ruling<>(holds, Ruling.of(holds, versions.all()).entries, Optional.of(keep ? other : first)));
        }
        notes.conflicts.add(new MergeConflict(
                matter.people.get(0).listings.get(0).id(), matter.name, said(matter, first), said(matter, other)));
        Set<MergeSource> dissenting =
                rivals.stream().filter(differs).map(Version::source).collect(Collectors.toSet());
        notes.skip(matter.people.stream()
                .flatMap(person -> person.listings.stream())
                .filter(listing -> dissenting.contains(listing.source())));
        return Optional.empty();
    }

    private static <T> String said(Matter<T> matter, Version<T> version) {
        return matter.words.apply(version) + " in " + version.source().name()
                + version.entries().stream()
                        .reduce((earlier, later) -> later)
                        .map(Change::reason)
                        .filter(reason -> !reason.isEmpty())
                        .map(reason -> " (" + reason + ")")
                        .orElse("");
    }

    /** Whether the versions differ by something that no log has, such as a cell that was typed by hand. */
    static <T> boolean haveOneHistory(List<Version<T>> versions) {
        return versions.stream().map(Version::history).distinct().count() == 1;
    }
}
