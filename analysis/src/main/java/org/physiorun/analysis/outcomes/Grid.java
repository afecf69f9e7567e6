package org.physiorun.analysis.outcomes;

import java.util.List;
import java.util.stream.IntStream;
import org.physiorun.analysis.run.BlockValue;
import org.physiorun.analysis.study.Subject;

/**
 * One index's values, with a row for each person and a column for each cell of a design.
 *
 * @param counted the scores behind them
 */
public record Grid(List<Subject> people, List<double[]> columns, List<LeftOut> leftOut, List<BlockValue> counted) {
    List<Sample> samples(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Sample(names.get(i), columns.get(i)))
                .toList();
    }
}
