package org.physiorun.analysis.group.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.indices.EpochIndices;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.model.steps.Block;

/**
 * One person's epochs that have all of some indices.
 *
 * @param columns one for each index
 * @param stages of each epoch, or none where they were not all scored
 * @param lack why there are no epochs
 */
public record ParticipantEpochs(List<double[]> columns, List<SleepStage> stages, Optional<String> lack) {
    public static ParticipantEpochs of(
            ParticipantResults participant, List<Block> blocks, List<String> indices, StatisticalQuestion.Part part) {
        List<DoubleList> columns =
                Stream.generate(DoubleList::new).limit(indices.size()).toList();
        List<SleepStage> stages = new ArrayList<>();
        for (Block block : blocks) {
            participant.traces(block).ifPresent(traces -> {
                EpochIndices epochs = traces.epochs();
                double middle = traces.span().from() + traces.span().seconds() / 2;
                IntStream.range(0, epochs.starts().length)
                        .filter(e -> part == StatisticalQuestion.Part.WHOLE
                                || (epochs.starts()[e] < middle) == (part == StatisticalQuestion.Part.FIRST_HALF))
                        .filter(e -> indices.stream().allMatch(index -> Double.isFinite(epochs.of(index)[e])))
                        .forEach(e -> {
                            IntStream.range(0, indices.size())
                                    .forEach(i -> columns.get(i).add(epochs.of(indices.get(i))[e]));
                            stages.addAll(
                                    epochs.stages().isEmpty()
                                            ? List.of()
                                            : List.of(epochs.stages().get(e)));
                        });
            });
        }
        int size = columns.get(0).size();
        Optional<String> lack = indices.stream()
                .filter(index -> blocks.stream()
                        .noneMatch(block -> participant.value(block, index).isSound()))
                .map(index -> index + ", " + participant.lacking(blocks, index).reason())
                .findFirst();
        return new ParticipantEpochs(
                columns.stream().map(DoubleList::take).toList(), stages.size() == size ? stages : List.of(), lack);
    }

    public int size() {
        return columns.get(0).length;
    }
}
