package org.physiorun.analysis.group.cohort;

import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.study.storage.ParticipantId;

/**
 * One index's values, with a row for each person and a column for each cell of a design.
 *
 * @param counted the scores behind them
 */
public record DesignMatrix(
        List<ParticipantId> people, List<double[]> columns, List<Exclusion> leftOut, List<BlockValue> counted) {
    public List<LevelSample> samples(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> new LevelSample(names.get(i), columns.get(i)))
                .toList();
    }
}
