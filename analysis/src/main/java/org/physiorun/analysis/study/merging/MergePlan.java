package org.physiorun.analysis.study.merging;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.WithdrawalRecord;
import org.physiorun.analysis.study.merging.Versions.Version;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.support.Words;

/** Settles who is who, whose each run is, and who has withdrawn. It changes nothing. */
final class MergePlan {
    /** Whose a run is and in which session. It has no copy where the source has deleted it in a withdrawal. */
    private record Place(Optional<MergedRun.Copy> copy, Optional<MergedPerson> person, String session) {
        boolean isSame(Place other) {
            return person.equals(other.person) && (person.isEmpty() || session.equals(other.session));
        }
    }

    final List<MergeSource> sources;

    /** The runs that are deleted or left out, by the person who withdrew. That is empty where no source lists them. */
    final Map<MergedRun, Optional<MergedPerson>> withdrawnRuns = new LinkedHashMap<>();

    /** What is to be said if this plan is carried out. */
    final List<String> warnings = new ArrayList<>();

    private final Map<String, MergedRun> runs = new LinkedHashMap<>();
    private final PersonMatching matching;
    private final MergeChoices choices;
    private final MergeNotes notes;

    private MergePlan(List<MergeSource> sources, List<Listing> listings, MergeChoices choices, MergeNotes notes) {
        this.sources = sources;
        this.choices = choices;
        this.notes = notes;
        this.matching = new PersonMatching(listings);
        listings.forEach(listing -> listing.runs()
                .forEach(
                        run -> runs.merge(run.id(), new MergedRun(new MergedRun.Copy(listing, run)), (known, added) -> {
                            known.copies.addAll(added.copies);
                            return known;
                        })));
    }

    /** Plans again without whoever caused a problem, until a plan has none. The study is the first of the sources. */
    static MergePlan of(List<MergeSource> sources, List<Listing> listings, MergeChoices choices, MergeNotes notes) {
        while (true) {
            int skipped = notes.skipped();
            MergePlan plan = new MergePlan(
                    sources,
                    listings.stream()
                            .filter(listing -> !notes.isSkipped(listing))
                            .toList(),
                    choices,
                    notes);
            Arbiter arbiter = new Arbiter(choices, notes);
            Stream<Runnable> steps = Stream.of(
                    plan::matchPeople,
                    () -> plan.runs.values().forEach(run -> plan.place(run, arbiter)),
                    new IdSettlement(plan, plan.matching, arbiter)::settle,
                    new DecisionSettlement(plan, arbiter)::settle,
                    plan::holdBackDeletions);
            if (steps.allMatch(step -> {
                step.run();
                return notes.skipped() == skipped;
            })) {
                return plan;
            }
        }
    }

    List<MergedPerson> people() {
        return matching.all();
    }

    MergeSource study() {
        return sources.get(0);
    }

    /** Every source's, each once. */
    List<WithdrawalRecord> withdrawals() {
        return List.copyOf(sources.stream()
                .flatMap(notes::withdrawalsOf)
                .collect(Collectors.toMap(
                        record -> record.change().key(), record -> record, (first, same) -> first, LinkedHashMap::new))
                .values());
    }

    static boolean knows(MergeSource source, WithdrawalRecord record) {
        return source.log()
                .withdrawals()
                .anyMatch(known -> known.change().key().equals(record.change().key()));
    }

    private void matchPeople() {
        runs.values()
                .forEach(run -> matching.joinOwners(
                        run, (first, second) -> history(first.source(), run).equals(history(second.source(), run))));
        List<WithdrawalRecord> withdrawals = withdrawals();
        for (MergedPerson person : matching.all()) {
            requireOneInEachSource(person);
            withdrawals.stream().filter(record -> isOf(record, person)).forEach(person.withdrawals::add);
        }
    }

    private void requireOneInEachSource(MergedPerson person) {
        person.listings.stream()
                .collect(Collectors.groupingBy(Listing::source, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(listings -> listings.size() > 1 && !person.isAmong(choices.same()))
                .forEach(listings -> {
                    notes.problems.add(Words.list(listings.stream()
                                    .map(listing -> Words.quote(listing.id().id()))
                                    .toList())
                            + " are different people in "
                            + listings.get(0).source().name()
                            + ", and one person elsewhere. If they are one, add --same "
                            + listings.get(0).id().id()
                            + ". If not, move their runs apart where they are one, and merge again.");
                    notes.skip(person.listings.stream());
                });
    }

    /** A record without keys is theirs if it has both a run and an ID of theirs. */
    private static boolean isOf(WithdrawalRecord record, MergedPerson person) {
        return record.isOf(person.keys())
                || (!record.hasKeys()
                        && person.listings.stream().noneMatch(listing -> knows(listing.source(), record))
                        && person.listings.stream()
                                .anyMatch(listing -> listing.runs().stream().anyMatch(run -> record.hadRun(run.id())))
                        && person.listings.stream()
                                .flatMap(listing -> listing.person().ids())
                                .anyMatch(record::hadId));
    }

    /** All that a source has seen happen to a run's place: its moves, and its deletion. */
    private Set<String> history(MergeSource source, MergedRun run) {
        return Stream.concat(
                        source.log().moves(run.id()).stream().map(Change::key),
                        source.log()
                                .withdrawals()
                                .filter(record -> record.hadRun(run.id()))
                                .flatMap(WithdrawalRecord::history))
                .collect(Collectors.toSet());
    }

    private Versions<Place> places(MergedRun run) {
        List<Version<Place>> versions = new ArrayList<>();
        for (MergeSource source : sources) {
            Optional<MergedRun.Copy> copy = run.copies.stream()
                    .filter(each -> each.source().equals(source))
                    .findFirst();
            // A withdrawal takes a run's moves out of the log, so a move shows that the source has the run again.
            boolean deleted = notes.withdrawalsOf(source).anyMatch(record -> record.hadRun(run.id()))
                    && source.log().moves(run.id()).isEmpty();
            if (copy.isPresent() || deleted) {
                Optional<MergedPerson> person =
                        copy.map(each -> matching.of(each.listing())).filter(owner -> !owner.isWithdrawn());
                versions.add(new Version<>(
                        source,
                        new Place(
                                copy,
                                person,
                                copy.map(each -> each.run().session()).orElse("")),
                        source.log().moves(run.id()),
                        history(source, run)));
            }
        }
        return new Versions<>(versions);
    }

    private void place(MergedRun run, Arbiter arbiter) {
        Versions<Place> versions = places(run);
        List<MergedPerson> owners = run.copies.stream()
                .map(copy -> matching.of(copy.listing()))
                .distinct()
                .toList();
        // A try that was copied to several benches stays with the first person who has it.
        List<Version<Place>> rivals = versions.latest();
        if (run.placed.info().isTry() && Arbiter.haveOneHistory(rivals)) {
            rivals = List.of(rivals.stream()
                    .filter(version -> version.value().person.isPresent())
                    .findFirst()
                    .orElse(rivals.get(0)));
        }
        Optional<Arbiter.Ruling<Place>> ruling = arbiter.rule(
                new Arbiter.Matter<>(owners, Words.capital(run.placed.described()), MergePlan::words, Place::isSame),
                versions,
                rivals);
        if (ruling.isEmpty()) {
            notes.skip(run.copies.stream().map(MergedRun.Copy::listing));
            withdrawals().stream()
                    .filter(record -> record.hadRun(run.id())
                            || owners.stream().anyMatch(owner -> owner.withdrawals.contains(record)))
                    .forEach(notes::skip);
            return;
        }
        Place place = ruling.get().holds().value();
        if (place.person.isEmpty()) {
            withdrawnRuns.put(
                    run,
                    Stream.concat(place.copy.map(copy -> matching.of(copy.listing())).stream(), owners.stream())
                            .filter(MergedPerson::isWithdrawn)
                            .findFirst());
            return;
        }
        Run before = run.placed;
        run.placed = place.copy.orElseThrow().run();
        place.person.get().runs.add(run);
        run.entries.addAll(ruling.get().entries());
        boolean lostHere =
                run.inStudy().isEmpty() && !ruling.get().holds().history().containsAll(history(study(), run));
        if (ruling.get().overruled().isPresent() || lostHere) {
            Run overruled = ruling.get()
                    .overruled()
                    .flatMap(version -> version.value().copy)
                    .map(MergedRun.Copy::run)
                    .orElse(before);
            run.settlements.add(settled -> Change.move(overruled, settled, Arbiter.REASON));
        }
        if (lostHere && ruling.get().overruled().isEmpty()) {
            warnings.add(
                    Words.capital(before.described())
                            + " had been moved in the study, and its files were then lost. It is back where the bench has it, so move it again.");
        }
    }

    private static String words(Version<Place> version) {
        Place place = version.value();
        return place.copy
                .map(copy -> "that of " + Words.quote(copy.run().subject().id())
                        + (place.person.isEmpty()
                                ? ", who has withdrawn,"
                                : place.session.isEmpty() ? "" : ", session " + Words.quote(place.session) + ","))
                .orElse("deleted by a withdrawal, as it was then that person's,");
    }

    private void holdBackDeletions() {
        Stream.concat(
                        people().stream()
                                .filter(person -> !person.inStudy().isEmpty())
                                .flatMap(person -> person.withdrawals.stream()),
                        withdrawnRuns.keySet().stream()
                                .filter(run -> run.inStudy().isPresent())
                                .flatMap(run -> Stream.concat(
                                        withdrawals().stream().filter(record -> record.hadRun(run.id())),
                                        withdrawnRuns.getOrDefault(run, Optional.empty()).stream()
                                                .flatMap(person -> person.withdrawals.stream()))))
                .filter(record -> !choices.mayDelete() && !knows(study(), record))
                .toList()
                .forEach(record -> {
                    notes.problems.add("Somebody has withdrawn at a bench, and is still in the study.");
                    notes.skip(record);
                });
    }
}
