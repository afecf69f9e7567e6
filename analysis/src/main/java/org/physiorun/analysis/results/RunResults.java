package org.physiorun.analysis.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Edit;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.index.Observation;
import org.physiorun.analysis.index.Result;
import org.physiorun.analysis.study.EditsFile;
import org.physiorun.analysis.study.Event;
import org.physiorun.analysis.study.Run;
import org.physiorun.analysis.study.Study;
import org.physiorun.protocols.model.Block;
import org.physiorun.protocols.model.Channel;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Words;

/** The scores and traces of one run. */
public record RunResults(Run run, List<Score> scores, List<Traces> traces, List<String> warnings) {
    /** With less of a block than this, a value is shown but not tested. */
    public static final double LEAST_USABLE = 0.5;

    static RunResults of(Study study, Run run, List<Index> indices) {
        try {
            RunObserver observer = new RunObserver(run, study.protocol());
            List<Edit> edits = EditsFile.read(study, run);
            return of(observer, observer.observe(edits), edits, indices);
        } catch (BadInput damage) {
            return new RunResults(
                    run,
                    study.protocol().blocks().stream()
                            .flatMap(block -> without(run, block, indices, "a file of this run is damaged or missing"))
                            .toList(),
                    List.of(),
                    List.of("Run " + run.number() + " of "
                            + Words.quote(run.subject().id()) + " is left out. " + damage.getMessage()));
        }
    }

    public static RunResults of(
            RunObserver observer, Map<String, Observation> observations, List<Edit> edits, List<Index> indices) {
        Run run = observer.run();
        List<Score> scores = new ArrayList<>();
        List<Traces> traces = new ArrayList<>();
        for (Block block : observer.protocol().blocks()) {
            Observation observation = observations.get(block.id());
            if (observation == null) {
                without(run, block, indices, "the block was not recorded").forEach(scores::add);
                continue;
            }
            Event take = run.take(block.id()).orElseThrow();
            traces.add(Traces.of(block, take, observation, edits));
            Optional<String> exclusion = edits.stream()
                    .filter(edit -> edit.excludes(block.id()))
                    .map(edit -> "excluded by the reviewer (" + edit.reason() + ")")
                    .findFirst()
                    .or(() -> take.status().equals(Event.COMPLETE)
                            ? Optional.empty()
                            : Optional.of("the block is incomplete"));
            for (Index index : indices) {
                scores.add(judged(
                        new Score(run, block, index, index.compute(observation), exclusion),
                        observation,
                        observer.protocol().analysis().mostCorrected()));
            }
        }
        return new RunResults(run, scores, traces, List.of());
    }

    private static Score judged(Score score, Observation observation, double mostCorrected) {
        for (Channel channel : score.index().channels()) {
            if (observation.usableShare(channel) < LEAST_USABLE) {
                return score.excluded("under half of the block is usable");
            }
            if (observation.correctedShare(channel) > mostCorrected + 1e-12) {
                return score.excluded(Words.number(100 * observation.correctedShare(channel), 1)
                        + " % of the intervals needed correction, over the limit of "
                        + Words.number(100 * mostCorrected, 1) + " %");
            }
        }
        return score;
    }

    private static Stream<Score> without(Run run, Block block, List<Index> indices, String reason) {
        return indices.stream().map(index -> new Score(run, block, index, new Result.Reason(reason), Optional.empty()));
    }

    RunResults with(UnaryOperator<Score> judgement) {
        return new RunResults(run, scores.stream().map(judgement).toList(), traces, warnings);
    }
}
