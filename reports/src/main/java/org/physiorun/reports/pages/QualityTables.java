package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.detection.quality.SignalFlaw;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.group.questions.TestRow;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.Words;

/** How good the recordings were, and who was left out. */
record QualityTables(StudyResults results) {
    List<PagePart> parts() {
        List<List<String>> rows = new ArrayList<>();
        results.runs()
                .forEach(run ->
                        results.protocol().blocksOf(run.run().session()).forEach(block -> rows.add(row(run, block))));
        List<List<String>> flaws = results.runs().stream().flatMap(this::flaws).toList();
        return Stream.<PagePart>of(
                        new PagePart.Text(
                                "",
                                summary() + (flaws.isEmpty() ? " The checks of the signals found nothing wrong." : "")),
                        new Table(List.of("Person", "Block", "What is wrong with the signal"), Set.of(), flaws),
                        new PagePart.Fold(
                                "Each person and block",
                                "",
                                List.of(new Table(
                                        List.of(
                                                "Person",
                                                "Block",
                                                "Usable",
                                                "Corrected",
                                                "Edits",
                                                "Followed the pacer",
                                                "Latest onset",
                                                "Left out"),
                                        Set.of(3, 4, 5, 6),
                                        rows))))
                .filter(part -> !(part instanceof Table && flaws.isEmpty()))
                .toList();
    }

    private Stream<List<String>> flaws(RunResults run) {
        return run.traces().stream()
                .map(block -> List.of(
                        person(run),
                        block.block().id(),
                        block.quality().stream()
                                .flatMap(quality -> quality.flaws().stream())
                                .map(SignalFlaw::note)
                                .collect(Collectors.joining("; "))))
                .filter(row -> !row.get(2).isEmpty());
    }

    private static String person(RunResults run) {
        return run.run().subject().id()
                + (run.run().number() == 1 && run.run().session().isEmpty()
                        ? ""
                        : ", " + run.run().name());
    }

    private List<String> row(RunResults run, Block block) {
        List<BlockTraces.Quality> quality =
                run.traces(block).map(BlockTraces::quality).orElse(List.of());
        OptionalDouble compliance =
                run.traces(block).map(BlockTraces::compliance).orElse(OptionalDouble.empty());
        OptionalDouble late = run.run().lateness(block.id());
        return Stream.of(
                        person(run),
                        block.id(),
                        quality.stream()
                                .map(own -> own.channel().word() + " " + (int) (100 * own.usable()) + " %")
                                .collect(Collectors.joining(", ")),
                        quality.stream()
                                .filter(own -> own.channel() == Channel.ECG || own.channel() == Channel.PULSE)
                                .map(own -> Words.fixed(100 * own.corrected(), 1) + " %")
                                .collect(Collectors.joining(", ")),
                        Long.toString(quality.stream()
                                .mapToLong(BlockTraces.Quality::edits)
                                .sum()),
                        compliance.isPresent() ? Math.round(compliance.getAsDouble()) + " %" : "",
                        late.isPresent() ? Words.fixed(1000 * late.getAsDouble(), 1) + " ms" : "",
                        quality.isEmpty() && run.traces(block).isEmpty()
                                ? "not recorded"
                                : run.values().stream()
                                        .filter(value -> value.block().equals(block)
                                                && !value.included()
                                                && value.result().number().isPresent())
                                        .map(BlockValue::lack)
                                        .distinct()
                                        .collect(Collectors.joining("; ")))
                .map(cell -> cell.isEmpty() ? Table.NONE : cell)
                .toList();
    }

    private String summary() {
        List<BlockTraces> blocks =
                results.runs().stream().flatMap(run -> run.traces().stream()).toList();
        List<BlockTraces.Quality> all =
                blocks.stream().flatMap(block -> block.quality().stream()).toList();
        OptionalDouble followed = blocks.stream()
                .flatMapToDouble(block -> block.compliance().stream())
                .min();
        double usable =
                all.stream().mapToDouble(BlockTraces.Quality::usable).min().orElse(0);
        double corrected =
                all.stream().mapToDouble(BlockTraces.Quality::corrected).max().orElse(0);
        return "The least usable signal is " + (int) (100 * usable) + " % usable, and "
                + (corrected == 0
                        ? "no interval was corrected. "
                        : "at most " + Words.number(100 * corrected, 1)
                                + " % of a block's intervals needed correction. ")
                + (followed.isPresent()
                        ? "In every paced block, at least " + Math.round(followed.getAsDouble())
                                + " % of the breaths followed the pacer. "
                        : "")
                + "The blocks hold "
                + Words.count(all.stream().mapToLong(BlockTraces.Quality::edits).sum(), "edit") + " by a reviewer.";
    }

    /** The study's log, without its dates. */
    List<PagePart> changes() {
        return results.log().reported().isEmpty()
                ? List.of()
                : List.of(new Table(
                        List.of("Change", "Reason"),
                        Set.of(),
                        results.log().reported().stream()
                                .map(change -> List.of(
                                        change.words(), change.reason().isEmpty() ? Table.NONE : change.reason()))
                                .toList()));
    }

    /** One row for each person and reason, with the indices that it concerns. */
    List<PagePart> leftOut() {
        Map<Exclusion, Set<String>> reasons = new LinkedHashMap<>();
        results.outcomes()
                .forEach(outcome -> outcome.rows().stream()
                        .filter(row -> row.head().role() == TestRow.Role.PLANNED)
                        .forEach(row -> row.leftOut()
                                .forEach(left -> reasons.computeIfAbsent(left, key -> new LinkedHashSet<>())
                                        .add(outcome.indices().stream()
                                                .filter(index -> index.name()
                                                        .equals(row.head().index()))
                                                .map(Index::label)
                                                .findFirst()
                                                .orElse(row.head().index())))));
        return reasons.isEmpty()
                ? List.of()
                : List.of(new Table(
                        List.of("Person", "From the tests of", "Why"),
                        Set.of(),
                        reasons.entrySet().stream()
                                .sorted(Comparator.comparing(
                                        entry -> entry.getKey().subject(), ParticipantId.ORDER))
                                .map(entry -> List.of(
                                        entry.getKey().subject().id(),
                                        String.join(", ", entry.getValue()),
                                        entry.getKey().reason()))
                                .toList()));
    }
}
