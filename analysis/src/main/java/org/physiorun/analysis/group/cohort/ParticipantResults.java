package org.physiorun.analysis.group.cohort;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.steps.Block;

/**
 * One person of a study.
 *
 * @param runs from the one that is most preferred down
 * @param groups their group under each factor between people that says something of them
 */
public record ParticipantResults(
        ParticipantId subject, List<RunResults> runs, Map<String, String> groups, boolean combinesRuns) {
    /** The score that counts or, where none does, that of the run that gives their other values of the index. */
    public BlockValue value(Block block, String index) {
        List<BlockValue> takes = runs.stream()
                .sorted(Comparator.comparing(run -> runs.size() > 1
                        && run.values().stream()
                                .noneMatch(value -> value.index().name().equals(index) && value.isSound())))
                .flatMap(run -> run.value(block, index).stream())
                .toList();
        return takes.stream()
                .filter(BlockValue::included)
                .findFirst()
                .or(() -> takes.stream().filter(BlockValue::isSound).findFirst())
                .or(() -> takes.stream().findFirst())
                .orElseGet(() -> new BlockValue(
                        runs.get(0).run(),
                        block,
                        Indices.named(index),
                        new IndexResult.Reason("the session was not recorded"),
                        true,
                        Optional.empty()));
    }

    private Stream<RunResults> runsOf(Block block) {
        return runs.stream().filter(run -> run.run().session().equals(block.session()));
    }

    /** The runs that their figures are drawn from. */
    private Stream<RunResults> shown(Block block) {
        return runsOf(block)
                .filter(run -> run.traces().stream()
                        .anyMatch(traces -> traces.sound() && !traces.quality().isEmpty()))
                .limit(combinesRuns ? runs.size() : 1);
    }

    /** Those of the preferred run that has the block, and was not excluded. */
    public Optional<BlockTraces> traces(Block block) {
        return shown(block)
                .flatMap(run -> run.traces(block).stream())
                .filter(BlockTraces::sound)
                .findFirst();
    }

    /** A view of a block or an index's series, timed from the block's start. A block that was cut short has one too. */
    public Optional<TimeSeries> series(Block block, String view, boolean overTime) {
        return (runsOf(block).anyMatch(run -> run.value(block, view).isPresent()) ? runsOf(block) : shown(block))
                .filter(run -> run.value(block, view).map(BlockValue::isSound).orElse(true))
                .flatMap(run -> run.traces(block).filter(BlockTraces::sound).stream()
                        .flatMap(traces -> run.curves(block, view).stream()
                                .map(curve -> overTime
                                        ? curve.points().shifted(-traces.span().from())
                                        : curve.points())))
                .findFirst();
    }

    /** Every point of an index's series in these blocks; of an index without a series, its values. */
    public double[] points(List<Block> blocks, String index) {
        return blocks.stream()
                .map(block -> value(block, index))
                .filter(BlockValue::isSound)
                .flatMapToDouble(value -> value.result()
                        .series()
                        .map(series -> Arrays.stream(series.present()))
                        .orElseGet(() -> value.result().number().stream()))
                .toArray();
    }

    /** Why these blocks give nothing for an index. */
    public Exclusion lacking(List<Block> blocks, String index) {
        return Exclusion.of(value(blocks.get(0), index));
    }
}
