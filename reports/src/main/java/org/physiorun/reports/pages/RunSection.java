package org.physiorun.reports.pages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.sentences.NumberFormats;

/** What a page shows of one run. */
record RunSection(StudyResults results, RunResults run) {
    String about() {
        RunInfo info = run.run().info();
        long unused = run.values().stream()
                .filter(blockValue -> !blockValue.included())
                .count();
        return run.run().name() + " · " + info.origin().name().toLowerCase(Locale.ROOT)
                + (info.ending() == RunInfo.Ending.FINISHED
                        ? ""
                        : " · " + info.ending().name().toLowerCase(Locale.ROOT))
                + (unused == 0 ? "" : " · " + Words.count(unused, "value") + " not in the tests");
    }

    PagePart fold(RunPlots plots) {
        return new PagePart.Fold(
                run.run().subject().id(),
                about(),
                Stream.of(
                                List.<PagePart>of(values()),
                                notes(),
                                plots.areInReport() ? List.of(plots.of(run, false)) : List.<PagePart>of())
                        .flatMap(List::stream)
                        .toList());
    }

    private Table values() {
        List<Block> blocks = results.protocol()
                .withStages(results.protocol().blocksOf(run.run().session()));
        return new Table(
                Stream.concat(Stream.of("Index"), blocks.stream().map(Block::id))
                        .toList(),
                IntStream.rangeClosed(1, blocks.size()).boxed().collect(Collectors.toSet()),
                results.indices().stream()
                        .map(index -> Stream.concat(
                                        Stream.of(index.axis()),
                                        blocks.stream()
                                                .map(block -> value(run.value(block, index.name())
                                                        .orElseThrow())))
                                .toList())
                        .toList());
    }

    /** A value that does not count in the tests is in brackets. */
    static String value(BlockValue blockValue) {
        if (blockValue.result().number().isEmpty()) {
            return Table.NONE;
        }
        String number = NumberFormats.rounded(blockValue.result().number().getAsDouble());
        return blockValue.included() ? number : "[" + number + "]";
    }

    /** The run's own notes, and then each note of its values once, with the blocks and indices that it concerns. */
    List<PagePart> notes() {
        Map<String, Map<String, List<String>>> notes = new LinkedHashMap<>();
        run.values().stream()
                .filter(blockValue -> !blockValue.note().isEmpty())
                .forEach(blockValue -> notes.computeIfAbsent(blockValue.note(), note -> new LinkedHashMap<>())
                        .computeIfAbsent(blockValue.block().id(), block -> new ArrayList<>())
                        .add(blockValue.index().name()));
        Stream<String> ofValues = notes.entrySet().stream()
                .flatMap(note -> note.getValue().entrySet().stream()
                        .collect(Collectors.groupingBy(
                                Map.Entry::getValue,
                                LinkedHashMap::new,
                                Collectors.mapping(Map.Entry::getKey, Collectors.joining(", "))))
                        .entrySet()
                        .stream()
                        .map(alike -> alike.getValue() + " (" + String.join(", ", alike.getKey()) + "): "
                                + note.getKey() + "."));
        return Stream.concat(run.run().info().notes().stream(), ofValues)
                .<PagePart>map(note -> new PagePart.Text("note", note))
                .toList();
    }
}
