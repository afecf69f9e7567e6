package org.physiorun.analysis.run;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.Protocol;

/**
 * Decides which runs count. No simulated run counts beside a real one. Of a person's runs in one session, one gives all their values of
 * an index, since a comparison across two days is no comparison within a person.
 */
public final class InclusionRules {
    public static final String CHOSEN = "another run was chosen";

    /** How the reason ends for a value that another run's replaces. */
    public static final String INSTEAD = " counts instead";

    /** Of a person's runs that are equally complete, the greatest counts. */
    private static final Comparator<Run> PREFERENCE = Comparator.comparing(
                    (Run run) -> run.info().ending() == RunInfo.Ending.FINISHED)
            .thenComparingInt(Run::number);

    private static final Comparator<RunResults> ORIGIN =
            Comparator.comparing(results -> results.run().info().origin() != RunInfo.Origin.REPLAYED);

    private InclusionRules() {}

    /** The same results, in the same order, with each value that does not count marked so. */
    public static List<RunResults> apply(List<RunResults> all, People people) {
        Protocol protocol = people.study().protocol();
        boolean combineRuns = protocol.analysis().combineRuns();

        boolean anyReal = all.stream().anyMatch(results -> !results.run().isSimulated());
        // A choice lapses while the chosen run is excluded.
        Set<String> excluded = all.stream()
                .map(RunResults::run)
                .filter(run -> people.choice(run).isPresent() && RunChoices.isExcluded(people.study(), run))
                .map(Run::id)
                .collect(Collectors.toSet());
        List<RunResults> real = all.stream()
                .map(results -> anyReal && results.run().isSimulated()
                        ? results.excluded("simulated, and never pooled with real people")
                        : results)
                .map(results ->
                        protocol.people().sessionsOrOne().contains(results.run().session())
                                ? results
                                : results.excluded("the run is in none of the study's sessions"))
                .map(results -> people.choice(results.run())
                        .filter(choice ->
                                !choice.concerns(results.run()) && Collections.disjoint(choice.runs(), excluded))
                        .map(choice -> results.excluded(CHOSEN + " (" + choice.reason() + ")"))
                        .orElse(results))
                .toList();
        Map<String, List<RunResults>> byPerson = real.stream().collect(Collectors.groupingBy(InclusionRules::visit));
        return real.stream()
                .map(results -> {
                    List<RunResults> own = requireNonNull(byPerson.get(visit(results)));
                    Map<String, Integer> chosen = new HashMap<>();
                    return own.size() == 1
                            ? results
                            : results.with(value -> {
                                int number = chosen.computeIfAbsent(
                                        value.index().name()
                                                + (combineRuns
                                                        ? " " + value.block().id()
                                                        : ""),
                                        key -> counted(own, value, combineRuns)
                                                .run()
                                                .number());
                                return number == value.run().number()
                                        ? value
                                        : value.excluded("run " + number + INSTEAD);
                            });
                })
                .toList();
    }

    private static String visit(RunResults results) {
        return results.run().subject().key() + "\n" + results.run().session();
    }

    private static RunResults counted(List<RunResults> runs, BlockValue like, boolean combineRuns) {
        Predicate<BlockValue> alike =
                value -> value.index().name().equals(like.index().name())
                        && (!combineRuns
                                || value.block().id().equals(like.block().id()));
        return Collections.max(
                runs,
                Comparator.comparing((RunResults run) -> count(run, alike.and(BlockValue::included)) > 0)
                        .thenComparing(run -> count(run, alike.and(BlockValue::isSound)) > 0)
                        .thenComparing(ORIGIN)
                        .thenComparingLong(run -> count(run, alike.and(BlockValue::included)))
                        .thenComparing(
                                combineRuns ? Comparator.comparing(RunResults::run, PREFERENCE) : byCompleteness()));
    }

    /** The run with the most values that count is the greatest. */
    public static Comparator<RunResults> byCompleteness() {
        return Comparator.comparingLong((RunResults run) -> count(run, BlockValue::included))
                .thenComparing(run -> count(run, BlockValue::isSound) > 0)
                .thenComparing(ORIGIN)
                .thenComparing(RunResults::run, PREFERENCE);
    }

    private static long count(RunResults run, Predicate<BlockValue> wanted) {
        return run.values().stream().filter(wanted).count();
    }
}
