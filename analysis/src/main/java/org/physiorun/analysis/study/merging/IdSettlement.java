package org.physiorun.analysis.study.merging;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.log.WithdrawalRecord;
import org.physiorun.analysis.study.merging.Versions.Version;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.support.Words;

/** Gives each person of a merge their ID, and sees that no two have the same, and that nobody has that of somebody who withdrew. */
record IdSettlement(MergePlan plan, PersonMatching matching, Arbiter arbiter) {
    void settle() {
        int skipped = arbiter.notes().skipped();
        List<MergedPerson> people =
                matching.all().stream().filter(MergedPerson::remains).toList();
        Map<MergedPerson, ParticipantId> benchIds = new HashMap<>();
        for (MergedPerson person : people) {
            settleRenamings(person);
            benchIds.put(person, person.idAtBench());
            renameAsAsked(person);
        }
        if (arbiter.notes().skipped() == skipped) {
            people.stream()
                    .sorted(Comparator.comparing(person -> !person.keepsId()))
                    .collect(Collectors.groupingBy(
                            person -> person.id.fileKey(), LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .forEach(namesakes -> namesakes.stream()
                            .skip(1)
                            .forEach(other ->
                                    settleNamesakes(namesakes.get(0), other, requireNonNull(benchIds.get(other)))));
            List<WithdrawalRecord> withdrawals = plan.withdrawals();
            matching.all().stream()
                    .filter(MergedPerson::remains)
                    .forEach(person -> withdrawals.forEach(record -> checkAgainst(record, person)));
        }
    }

    /** A source that no longer has the person still knows what it last called them. */
    private Versions<ParticipantId> ids(MergedPerson person) {
        List<Version<ParticipantId>> versions = new ArrayList<>();
        for (MergeSource source : plan.sources) {
            List<Change> renamings = source.log().about(person.keys(), Change.Action.RENAME);
            person.listings.stream()
                    .filter(listing -> listing.source().equals(source))
                    .map(Listing::id)
                    .findFirst()
                    .or(() -> renamings.stream()
                            .reduce((earlier, later) -> later)
                            .filter(last -> source.isStudy())
                            .flatMap(last -> ParticipantId.of(last.to())))
                    .ifPresent(id -> versions.add(new Version<>(source, id, renamings)));
        }
        return new Versions<>(versions);
    }

    private void settleRenamings(MergedPerson person) {
        Versions<ParticipantId> versions = ids(person);
        List<Version<ParticipantId>> rivals = new ArrayList<>(versions.latest());
        if (Arbiter.haveOneHistory(rivals)) {
            rivals.subList(1, rivals.size()).clear();
        }
        // The study's ID may come from a merge that was not logged, and the bench's renaming then says nothing of it.
        versions.ofStudy()
                .filter(here -> !rivals.contains(here)
                        && rivals.stream()
                                .flatMap(rival -> rival.entries().stream())
                                .noneMatch(entry -> ParticipantId.of(entry.from())
                                        .filter(here.value()::isSame)
                                        .isPresent()))
                .ifPresent(here -> rivals.add(0, here));
        arbiter.rule(
                        new Arbiter.Matter<>(
                                List.of(person),
                                "The ID of one person",
                                version -> Words.quote(version.value().id()),
                                ParticipantId::isSame),
                        versions,
                        rivals)
                .ifPresent(ruling -> {
                    person.id = ruling.holds().value();
                    person.entries.addAll(ruling.entries());
                    ruling.overruled()
                            .ifPresent(other -> person.entries.add(Change.rename(
                                    person.keys(), person.anyCopies(), other.value(), person.id, Arbiter.REASON)));
                });
    }

    /** Somebody whom the study has already under the right ID is never renamed, so a merge can be repeated with the same words. */
    private void renameAsAsked(MergedPerson person) {
        arbiter.choices()
                .newId(person.idAtBench())
                .filter(next -> !person.keepsId() && !next.equals(person.id))
                .ifPresent(next -> {
                    person.entries.add(Change.rename(
                            person.keys(), person.anyCopies(), person.id, next, "The ID was changed in a merge."));
                    person.id = next;
                });
    }

    /** A row that was typed beforehand, or a simulated try, is waiting for whoever comes with that ID. */
    private void settleNamesakes(MergedPerson holder, MergedPerson other, ParticipantId benchId) {
        boolean waiting = holder.listings.stream()
                .allMatch(listing -> listing.isInStudy()
                        && listing.person().damaged().isEmpty()
                        && !listing.person().isReal()
                        && (listing.runs().isEmpty()
                                || other.listings.stream()
                                        .anyMatch(real -> real.person().isReal())));
        if (waiting || arbiter.choices().same().stream().anyMatch(id -> id.isSame(benchId) || id.isSame(other.id))) {
            matching.join(holder, other);
            return;
        }
        Listing newcomer = other.listings.stream()
                .filter(listing -> !listing.isInStudy() && listing.id().isSame(benchId))
                .findFirst()
                .orElse(other.listings.get(other.listings.size() - 1));
        String id = other.id.id();
        arbiter.notes()
                .problems
                .add(
                        newcomer.source()
                                .says(
                                        Words.quote(newcomer.id().id()) + ": the ID " + Words.quote(id)
                                                + " is also that of somebody in "
                                                + holder.listings.stream()
                                                        .filter(listing ->
                                                                listing.id().isSame(holder.id))
                                                        .findFirst()
                                                        .orElse(holder.listings.get(0))
                                                        .source()
                                                        .name()
                                                + (arbiter.choices()
                                                                .newId(benchId)
                                                                .isEmpty()
                                                        ? ". If they are two people, merge this bench by itself with --rename "
                                                                + benchId.id() + "=" + id
                                                                + "b. If they are one, add --same " + id + "."
                                                        : ", after renaming. A renaming holds for every bench that is given, so merge this one by itself, with an ID that is free.")));
        arbiter.notes().skip(other.listings.stream());
    }

    /** Without a key in common, somebody with the ID of a person who withdrew may be them at another bench, or a namesake. */
    private void checkAgainst(WithdrawalRecord record, MergedPerson person) {
        if (person.isWithdrawn()
                || person.listings.stream()
                        .anyMatch(listing -> listing.id().isSame(person.id)
                                && (listing.person().hasRuns() || person.runs.isEmpty())
                                && MergePlan.knows(listing.source(), record))) {
            return;
        }
        String id = person.id.id();
        boolean recordedHere = person.inStudy().stream()
                .anyMatch(listing ->
                        listing.id().isSame(person.id) && listing.person().hasRuns());
        boolean sameId = record.hadId(person.id);
        boolean sameRun = !record.hasKeys()
                && person.inStudy().isEmpty()
                && person.listings.stream()
                        .noneMatch(listing -> MergePlan.knows(listing.source(), record)
                                || arbiter.choices().newId(listing.id()).isPresent())
                && person.listings.stream()
                        .flatMap(listing -> listing.runs().stream())
                        .anyMatch(run -> record.hadRun(run.id()));
        if (!sameId && !sameRun) {
            return;
        }
        boolean isSomebodyElsesWithdrawal = plan.people().stream()
                .anyMatch(other ->
                        other.withdrawals.contains(record) && !other.inStudy().isEmpty());
        if (recordedHere) {
            if (!isSomebodyElsesWithdrawal) {
                plan.warnings.add("Somebody called " + Words.quote(id)
                        + " has withdrawn at a bench. Nothing shows that they are this study's " + Words.quote(id)
                        + ", who stays. If they are, withdraw them here too.");
            }
        } else if (person.runs.isEmpty() && !person.isAmong(arbiter.choices().same())) {
            plan.warnings.add(
                    "Somebody called " + Words.quote(id)
                            + " has withdrawn at a bench. This study has a row with that ID and no run, and the row stays. If it is theirs, withdraw them here too. If not, rename it, as the ID is not used again.");
        } else if (person.isAmong(arbiter.choices().same())) {
            person.withdrawals.add(record);
            person.runs.forEach(run -> plan.withdrawnRuns.put(run, Optional.of(person)));
            person.runs.clear();
        } else {
            Listing newcomer = person.listings.get(person.listings.size() - 1);
            String doubt = "somebody " + (sameId ? "called " + Words.quote(id) : "with a run of theirs")
                    + " has withdrawn. If this is another person, merge this bench by itself with --rename "
                    + person.idAtBench().id() + "="
                    + id + "b. If it is the same, ";
            if (person.runs.stream().anyMatch(run -> run.inStudy().isPresent())) {
                arbiter.notes()
                        .problems
                        .add(newcomer.source()
                                .says("a run of the study's is now that of " + Words.quote(id) + ", and " + doubt
                                        + "add --same " + id + ", which deletes it."));
            } else {
                arbiter.notes()
                        .leftOut
                        .add(newcomer.source()
                                .says(Words.quote(id) + " is left out, because " + doubt
                                        + "withdraw them at that bench too."));
            }
            arbiter.notes().skip(person.listings.stream());
        }
    }
}
