package org.physiorun.analysis.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.physiorun.analysis.data.Span;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.index.Observation;
import org.physiorun.analysis.index.Result;
import org.physiorun.analysis.study.Event;
import org.physiorun.analysis.study.Run;
import org.physiorun.protocols.model.Block;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Words;

/** The scores and traces of one run. */
public record RunResults(Run run, List<Score> scores, List<Traces> traces, List<String> warnings) {
    /** With less of a block than this, a value is shown but not tested. */
    public static final double LEAST_USABLE = 0.5;

    static RunResults of(Run run, List<Block> blocks, List<Index> indices) {
        List<Score> scores = new ArrayList<>();
        List<Traces> traces = new ArrayList<>();
        RunObserver observer;
        try {
            observer = new RunObserver(run.recordings());
        } catch (BadInput damage) {
            blocks.forEach(
                    block -> scores.addAll(without(run, block, indices, "a file of this run is damaged or missing")));
            return new RunResults(
                    run,
                    scores,
                    traces,
                    List.of("Run " + run.number() + " of "
                            + Words.quote(run.subject().id()) + " is left out. " + damage.getMessage()));
        }
        List<Span> pauses = run.events().stream()
                .filter(event -> event.is(Event.PAUSE))
                .map(Event::span)
                .toList();
        for (Block block : blocks) {
            Optional<Event> take = run.take(block.id());
            if (take.isEmpty()) {
                scores.addAll(without(run, block, indices, "the block was not recorded"));
                continue;
            }
            Observation observation = observer.within(take.get().span(), pauses);
            traces.add(Traces.of(block, take.get(), observation));
            for (Index index : indices) {
                Score score = new Score(run, block, index, index.compute(observation), Optional.empty());
                if (!take.get().status().equals(Event.COMPLETE)) {
                    score = new Score(run, block, index, score.result(), Optional.of("the block is incomplete"));
                }
                scores.add(
                        observation.usableShare(index.channel()) < LEAST_USABLE
                                ? score.excluded("under half of the block is usable")
                                : score);
            }
        }
        return new RunResults(run, scores, traces, List.of());
    }

    private static List<Score> without(Run run, Block block, List<Index> indices, String reason) {
        return indices.stream()
                .map(index -> new Score(run, block, index, new Result.Reason(reason), Optional.empty()))
                .toList();
    }

    RunResults with(UnaryOperator<Score> judgement) {
        return new RunResults(run, scores.stream().map(judgement).toList(), traces, warnings);
    }
}
