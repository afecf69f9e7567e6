package org.physiorun.analysis.outcomes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.results.RunResults;
import org.physiorun.analysis.results.Score;
import org.physiorun.analysis.results.Traces;
import org.physiorun.analysis.study.Subject;
import org.physiorun.protocols.model.steps.Block;

/**
 * One person of a study.
 *
 * @param runs from the one that is most preferred down
 * @param groups their group under each factor between people that says something of them
 */
public record Member(Subject subject, List<RunResults> runs, Map<String, String> groups, boolean combinesRuns) {
    /** The score that counts or, where none does, that of the run that gives their other values of the index. */
    public Score score(Block block, String index) {
        List<Score> takes = runs.stream()
                .sorted(Comparator.comparing(run -> runs.size() > 1
                        && run.scores().stream()
                                .noneMatch(score -> score.index().name().equals(index) && score.isSound())))
                .flatMap(run -> run.score(block, index).stream())
                .toList();
        return takes.stream()
                .filter(Score::included)
                .findFirst()
                .or(() -> takes.stream().filter(Score::isSound).findFirst())
                .orElse(takes.get(0));
    }

    /** The runs that their figures are drawn from. */
    private Stream<RunResults> shown() {
        return runs.stream()
                .filter(run -> run.traces().stream()
                        .anyMatch(traces -> traces.sound() && !traces.quality().isEmpty()))
                .limit(combinesRuns ? runs.size() : 1);
    }

    /** Those of the preferred run that has the block, and was not excluded. */
    Optional<Traces> traces(Block block) {
        return shown().flatMap(run -> run.traces(block).stream())
                .filter(Traces::sound)
                .findFirst();
    }

    /** A view of a block or an index's series, timed from the block's start. A block that was cut short has one too. */
    Optional<TimeSeries> series(Block block, String view, boolean overTime) {
        return (runs.get(0).score(block, view).isPresent() ? runs.stream() : shown())
                .filter(run -> run.score(block, view).map(Score::isSound).orElse(true))
                .flatMap(run -> run.traces(block).filter(Traces::sound).stream()
                        .flatMap(traces -> run.curves(block, view).stream()
                                .map(curve -> overTime
                                        ? curve.points().shifted(-traces.span().from())
                                        : curve.points())))
                .findFirst();
    }

    /** Every point of an index's series in these blocks; of an index without a series, its values. */
    double[] points(List<Block> blocks, String index) {
        return blocks.stream()
                .map(block -> score(block, index))
                .filter(Score::isSound)
                .flatMapToDouble(score -> score.result()
                        .series()
                        .map(series -> Arrays.stream(series.present()))
                        .orElseGet(() -> score.result().number().stream()))
                .toArray();
    }

    /** Why these blocks give nothing for an index. */
    LeftOut lacking(List<Block> blocks, String index) {
        return LeftOut.of(score(blocks.get(0), index));
    }
}
