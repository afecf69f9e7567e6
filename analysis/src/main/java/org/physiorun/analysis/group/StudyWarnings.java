package org.physiorun.analysis.group;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.group.cohort.ParticipantResults;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.InclusionRules;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.importing.DuplicateRecordings;
import org.physiorun.analysis.study.log.Change;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.support.Words;

/** What a reader must know of a study's runs before trusting that they belong together. */
final class StudyWarnings {
    private static final int MOST_NAMED = 8;

    private static final double LONG_BREAK_SECONDS = 3600;

    private StudyWarnings() {}

    static List<String> of(Study study, List<RunResults> results) {
        List<Run> runs = results.stream().map(RunResults::run).toList();
        Protocol now = study.protocol();
        List<String> warnings = new ArrayList<>(study.damage(runs));

        if (now.analysis().indices().isEmpty()) {
            warnings.add("The protocol lists no indices. Add \"analysis\" to code/protocol.yaml in the study.");
        }
        if (!runs.stream().allMatch(Run::isSimulated)) {
            add(warnings, runs, Run::isSimulated, "Simulated runs are left out of the tests");
        }
        add(
                warnings,
                runs,
                run -> run.info().origin() == RunInfo.Origin.REPLAYED,
                "These runs replay a file, so their signals are no response to this protocol");
        add(
                warnings,
                runs,
                run -> run.info().notes().stream().anyMatch(note -> note.contains("no steady clock")),
                "The device of these runs had no steady clock, so their intervals are rough");
        add(
                warnings,
                runs,
                run -> run.info().continuations().stream().anyMatch(part -> part.breakSeconds() > LONG_BREAK_SECONDS),
                "These runs were resumed after a break of over an hour, so their blocks are not from one occasion");
        Map<String, Optional<Protocol>> versions = new HashMap<>();
        Function<Run, Optional<Protocol>> then =
                run -> versions.computeIfAbsent(run.info().protocolSha256(), hash -> study.protocolOf(run));
        add(
                warnings,
                runs,
                run -> then.apply(run)
                        .filter(old -> old.steps().equals(now.steps()))
                        .isEmpty(),
                "The protocol's steps were changed after these runs, and they are analysed by the new ones");
        add(
                warnings,
                runs,
                run -> then.apply(run)
                        .filter(old -> !old.analysis().equals(now.analysis()))
                        .isPresent(),
                "The analysis plan was changed after these runs");
        add(
                warnings,
                runs,
                run -> run.events().stream()
                        .anyMatch(event -> event.is(Event.BLOCK)
                                && now.block(event.block()).isEmpty()),
                "These runs have blocks that the protocol no longer has, which are not analysed");
        add(
                warnings,
                runs,
                run -> !now.people().sessionsOrOne().contains(run.session()),
                "These runs are in none of the protocol's sessions, and count only once `physiorun move` has placed them");
        warnings.addAll(DuplicateRecordings.among(results.stream()
                .filter(run -> run.values().isEmpty() || run.values().stream().anyMatch(BlockValue::included))
                .map(RunResults::run)
                .toList()));
        return warnings;
    }

    /** Which run counts for each person who has several, and what is wrong with their groups. */
    static Stream<String> of(Cohort cohort, People people) {
        return Stream.of(
                        cohort.participants().stream()
                                .flatMap(participant -> cohort.protocol().people().sessionsOrOne().stream()
                                        .flatMap(session -> runsUsed(participant, session).stream())),
                        cohort.protocol().people().assigned().stream()
                                .flatMap(column -> cohort.participants().stream()
                                        .flatMap(participant ->
                                                otherGroup(cohort.protocol(), participant, column.name()))),
                        cohort.protocol().people().assigned().stream()
                                .flatMap(column -> people.all().stream()
                                        .flatMap(person -> changedByHand(people, person, column).stream())),
                        cohort.groupings().values().stream().flatMap(grouping -> grouping.warnings().stream()),
                        cohort.covariates().values().stream().flatMap(column -> column.warnings().stream()))
                .flatMap(each -> each)
                .distinct();
    }

    /** A group is never changed without a reason, so a change that the log does not have is named. */
    private static Optional<String> changedByHand(People people, Person person, ParticipantColumn column) {
        Optional<String> logged = people.log().edits(person.identity(), column.name()).stream()
                .map(Change::to)
                .reduce((earlier, later) -> later)
                .filter(group -> !group.isEmpty());
        Optional<String> assigned = logged.or(() -> person.runs().stream()
                .filter(run -> run.info().isTry() == person.hasOnlyTries()
                        && !people.log().wasMoved(run))
                .map(run -> run.info().visit().group())
                .filter(group -> !group.isEmpty())
                .findFirst());
        return assigned.flatMap(group -> people.study()
                .protocol()
                .people()
                .valueOf(column, person.details())
                .filter(listed -> !listed.equalsIgnoreCase(group))
                .map(listed -> Words.quote(person.id().id()) + " was assigned to " + Words.quote(group)
                        + ", and participants.tsv says " + Words.quote(listed)
                        + " with no reason logged. The tests use " + Words.quote(listed)
                        + ". Put the table back, and make any change under People or with `physiorun people --set`."));
    }

    private static Stream<String> otherGroup(Protocol protocol, ParticipantResults participant, String column) {
        return Stream.ofNullable(participant.groups().get(column))
                .flatMap(listed -> participant.runs().stream()
                        .filter(run -> run.values().stream().anyMatch(BlockValue::included))
                        .map(RunResults::run)
                        .filter(run -> !run.info().visit().group().isEmpty()
                                && !protocol.stepsOf(run.info().visit())
                                        .equals(protocol.stepsOf(new Visit(run.session(), listed))))
                        .map(run -> Words.capital(run.described()) + " had the steps of "
                                + Words.quote(run.info().visit().group()) + ", and is analysed with their " + column
                                + " in participants.tsv, " + Words.quote(listed) + "."));
    }

    private static Optional<String> runsUsed(ParticipantResults participant, String session) {
        List<RunResults> recorded = participant.runs().stream()
                .filter(run -> run.run().session().equals(session))
                .filter(run -> !run.values().stream()
                        .allMatch(value -> value.exclusion().orElse("").startsWith(BlockValue.BY_REVIEWER)))
                .filter(run -> run.run().isSimulated()
                        == participant.runs().get(0).run().isSimulated())
                .toList();
        List<RunResults> used = recorded.stream()
                .filter(run -> run.values().stream().anyMatch(BlockValue::included))
                .toList();
        if (recorded.size() < 2
                || used.isEmpty()
                || recorded.stream()
                        .flatMap(run -> run.values().stream())
                        .anyMatch(value -> value.lack().startsWith(InclusionRules.CHOSEN))) {
            return Optional.empty();
        }
        Function<BlockValue, String> part = value ->
                participant.combinesRuns() ? value.block().id() : value.index().name();
        String which = used.size() == 1
                ? "run " + used.get(0).run().number() + " counts"
                : used.stream()
                        .map(run -> "run " + run.run().number() + " gives "
                                + Words.list(run.values().stream()
                                        .filter(BlockValue::included)
                                        .map(part)
                                        .distinct()
                                        .toList()))
                        .collect(Collectors.joining("; "));
        Set<String> counted = used.stream()
                .flatMap(run -> run.values().stream())
                .filter(BlockValue::included)
                .map(value -> value.block().id())
                .collect(Collectors.toSet());
        List<String> unused = recorded.stream()
                .flatMap(run -> run.values().stream())
                .filter(value -> value.complete()
                        && value.exclusion()
                                .filter(reason -> reason.endsWith(InclusionRules.INSTEAD))
                                .isPresent())
                .map(value -> value.block().id())
                .filter(block -> !counted.contains(block))
                .distinct()
                .toList();
        return Optional.of(
                participant.subject().id() + " has " + recorded.size() + " runs"
                        + (session.isEmpty() ? "" : " in session " + session) + ", and " + which + "."
                        + (unused.isEmpty()
                                ? ""
                                : " It lacks " + Words.list(unused)
                                        + ", which another run has. To mix the runs, add \"combine_runs: true\" under \"analysis\"."));
    }

    private static void add(List<String> warnings, List<Run> runs, Predicate<Run> concerned, String warning) {
        List<String> names = runs.stream()
                .filter(concerned)
                .map(run -> run.subject().id() + " (" + run.name() + ")")
                .toList();
        if (!names.isEmpty()) {
            warnings.add(warning + ": " + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                    + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more." : "."));
        }
    }
}
