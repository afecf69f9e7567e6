package org.physiorun.analysis.study.merging;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.merging.Versions.Version;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.people.StudySeed;
import org.physiorun.analysis.study.storage.EditsFile;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.people.PeoplePlan;
import org.physiorun.protocols.support.Words;

/** Settles, for each person of a merge, their details, which of their runs are excluded, and which were chosen. */
record DecisionSettlement(MergePlan plan, Arbiter arbiter) {
    void settle() {
        for (MergedPerson person : plan.people()) {
            if (person.remains()) {
                columnsOf(person).forEach(column -> settleDetail(person, column));
                person.runs.forEach(run -> settleExclusion(person, run));
                person.runs.stream()
                        .collect(Collectors.groupingBy(run -> run.placed.session(), TreeMap::new, Collectors.toList()))
                        .forEach((session, runs) -> settleChoice(person, session, runs));
            }
        }
    }

    private static List<String> columnsOf(MergedPerson person) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return person.listings.stream()
                .flatMap(listing -> Stream.concat(
                        listing.person().details().keySet().stream(),
                        listing.source().log().about(person.keys(), Change.Action.EDIT).stream()
                                .map(Change::column)))
                .filter(column -> !column.isEmpty() && seen.add(column))
                .toList();
    }

    /** An empty cell says nothing, unless it was emptied on purpose. Nor does a group that was drawn for a try, once the person is real. */
    private Versions<String> cells(MergedPerson person, ParticipantColumn column) {
        PeoplePlan people = plan.study().study().protocol().people();
        boolean real = person.anyCopies().stream().anyMatch(run -> !run.info().isTry());
        List<Version<String>> versions = new ArrayList<>();
        Comparator<Listing> holderFirst = Comparator.comparing((Listing listing) -> !listing.isInStudy())
                .thenComparing(listing -> listing.isInStudy() && !listing.id().isSame(person.id));
        for (Listing listing : person.listings.stream().sorted(holderFirst).toList()) {
            List<Change> edits = listing.source().log().edits(person.keys(), column.name());
            String cell = listing.person().details().getOrDefault(column.name(), "");
            boolean tried = real
                    && isAssigned(column)
                    && StudySeed.isOnlyTried(listing.source().people(), listing.person());
            if (!edits.isEmpty()
                    || !(tried || cell.isEmpty() || (isAssigned(column) && people.isMissing(column, cell)))) {
                versions.add(new Version<>(listing.source(), cell, edits));
            }
        }
        List<Change> edits = plan.study().log().edits(person.keys(), column.name());
        if (person.inStudy().isEmpty() && !edits.isEmpty()) {
            versions.add(
                    0, new Version<>(plan.study(), edits.get(edits.size() - 1).to(), edits));
        }
        return new Versions<>(versions);
    }

    private boolean isAssigned(ParticipantColumn column) {
        return plan.study().study().protocol().people().assigned().equals(Optional.of(column));
    }

    private static boolean isSame(String cell, String other) {
        return ParticipantColumn.meaning(cell).equals(ParticipantColumn.meaning(other));
    }

    private void settleDetail(MergedPerson person, String name) {
        ParticipantColumn column = plan.study().study().participantColumn(name);
        Versions<String> versions = cells(person, column);
        if (versions.all().isEmpty()) {
            return;
        }
        List<Version<String>> rivals = new ArrayList<>(versions.latest());
        List<Change> entries = versions.all().stream()
                .flatMap(version -> version.entries().stream())
                .toList();
        Predicate<Version<String>> isLogged = version -> entries.stream()
                .anyMatch(entry -> isSame(entry.from(), version.value()) || isSame(entry.to(), version.value()));
        // Where no log tells, the study's cell stays. Between two benches' groups, only the user can decide.
        if (Arbiter.haveOneHistory(rivals) && (rivals.get(0).source().isStudy() || !isAssigned(column))) {
            rivals.subList(1, rivals.size()).clear();
        }
        versions.ofStudy()
                .filter(here -> !rivals.contains(here) && !isLogged.test(here))
                .ifPresent(here -> rivals.add(0, here));
        String matter = "The " + column.name() + " of " + Words.quote(person.id.id());
        arbiter.rule(
                        new Arbiter.Matter<>(
                                List.of(person),
                                matter,
                                version -> Words.quote(version.value()),
                                DecisionSettlement::isSame),
                        versions,
                        rivals)
                .ifPresent(ruling -> {
                    String value = ruling.holds().value();
                    person.details.put(column.name(), value);
                    person.entries.addAll(ruling.entries());
                    ruling.overruled()
                            .ifPresent(other -> person.entries.add(Change.edit(
                                    person.keys(),
                                    person.anyCopies(),
                                    person.id,
                                    column.name(),
                                    other.value(),
                                    value,
                                    Arbiter.REASON)));
                    versions.all().stream()
                            .filter(version -> !rivals.contains(version)
                                    && !isSame(version.value(), value)
                                    && !(isLogged.test(version)
                                            && ruling.holds().outdates(version)))
                            .forEach(version -> plan.warnings.add(version.source()
                                    .says(matter + " is " + Words.quote(version.value()) + " there, and "
                                            + (ruling.holds().source().isStudy() ? "stays " : "becomes ")
                                            + Words.quote(value) + " here.")));
                });
    }

    private void settleExclusion(MergedPerson person, MergedRun run) {
        Function<MergeSource, List<Change>> decisions =
                source -> source.log().about(List.of(run.id()), Change.Action.EXCLUDE, Change.Action.INCLUDE);
        List<Version<Optional<String>>> all = new ArrayList<>();
        if (run.inStudy().isEmpty()) {
            decisions.apply(plan.study()).stream()
                    .reduce((earlier, later) -> later)
                    .ifPresent(last -> all.add(new Version<>(
                            plan.study(),
                            Optional.of(last.reason()).filter(reason -> last.is(Change.Action.EXCLUDE)),
                            decisions.apply(plan.study()))));
        }
        run.copies.forEach(copy -> all.add(new Version<>(
                copy.source(), RunChoices.exclusion(RunCopies.edits(copy)), decisions.apply(copy.source()))));
        Versions<Optional<String>> versions = new Versions<>(all);
        List<Version<Optional<String>>> rivals = versions.latest();
        if (Arbiter.haveOneHistory(rivals)) {
            // An exclusion that is in no log was made in the review, and holds unless the study has reviewed the run
            // itself.
            boolean reviewed = run.inStudy()
                    .filter(here -> Files.exists(EditsFile.of(plan.study().study(), here)))
                    .isPresent();
            rivals = List.of(rivals.stream()
                    .filter(version -> reviewed || version.value().isPresent())
                    .findFirst()
                    .orElse(rivals.get(0)));
        }
        arbiter.rule(
                        new Arbiter.Matter<>(
                                List.of(person),
                                Words.capital(run.inStudy().orElse(run.placed).described()),
                                version -> version.value().isPresent() ? "excluded" : "included",
                                (a, b) -> a.isPresent() == b.isPresent()),
                        versions,
                        rivals)
                .ifPresent(ruling -> {
                    run.exclusion = ruling.holds().value();
                    run.entries.addAll(ruling.entries());
                    ruling.overruled()
                            .ifPresent(other -> run.settlements.add(settled -> Change.decision(
                                    run.exclusion.isPresent() ? Change.Action.EXCLUDE : Change.Action.INCLUDE,
                                    settled,
                                    Arbiter.REASON)));
                    versions.all().stream()
                            .filter(version -> version.value().isPresent()
                                    && run.exclusion.isEmpty()
                                    && version.history().equals(ruling.holds().history()))
                            .forEach(version -> plan.warnings.add(version.source()
                                    .says("a reviewer has excluded " + run.placed.described()
                                            + " there, and not here. If it should not count, exclude it here too.")));
                });
    }

    private void settleChoice(MergedPerson person, String session, List<MergedRun> runs) {
        List<Version<MergedRun>> all = new ArrayList<>();
        for (MergeSource source : plan.sources) {
            List<Change> choices = source.log()
                    .choices(
                            person.keys(),
                            session,
                            runs.stream()
                                    .filter(run -> source.isStudy()
                                            || run.copies.stream()
                                                    .anyMatch(copy ->
                                                            copy.source().equals(source)))
                                    .map(MergedRun::id)
                                    .toList());
            choices.stream()
                    .reduce((earlier, later) -> later)
                    .flatMap(last -> runs.stream()
                            .filter(run -> last.concerns(run.placed))
                            .findFirst())
                    .ifPresent(chosen -> all.add(new Version<>(source, chosen, choices)));
        }
        if (all.isEmpty()) {
            return;
        }
        Versions<MergedRun> versions = new Versions<>(all);
        String matter = "The chosen run of " + Words.quote(person.id.id())
                + (session.isEmpty() ? "" : " in session " + Words.quote(session));
        Function<Version<MergedRun>, String> words = version -> "run "
                + version.value().copies.stream()
                        .filter(copy -> copy.source().equals(version.source()))
                        .map(MergedRun.Copy::run)
                        .findFirst()
                        .orElse(version.value().placed)
                        .number();
        arbiter.rule(
                        new Arbiter.Matter<>(List.of(person), matter, words, MergedRun::equals),
                        versions,
                        versions.latest())
                .ifPresent(ruling -> {
                    MergedRun chosen = ruling.holds().value();
                    person.entries.addAll(ruling.entries());
                    // The last choice in the log is the one that holds, whichever came to the study first.
                    Set<String> known = versions.ofStudy().map(Version::history).orElse(Set.of());
                    boolean comesLast = ruling.entries().stream()
                            .filter(entry -> !known.contains(entry.key()))
                            .reduce((earlier, later) -> later)
                            .map(last -> last.concerns(chosen.placed))
                            .orElseGet(() ->
                                    versions.ofStudy().orElseThrow().value().equals(chosen));
                    if (ruling.overruled().isPresent() || !comesLast) {
                        String reason = ruling.holds()
                                .entries()
                                .get(ruling.holds().entries().size() - 1)
                                .reason();
                        chosen.settlements.add(settled -> Change.decision(Change.Action.CHOOSE, settled, reason));
                    }
                });
    }
}
