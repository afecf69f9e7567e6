package org.physiorun.analysis.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.indices.EpochIndices;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.PlotView;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.analysis.PlannedFigure;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.Words;

/** Turns the observed blocks of one run into its index values and traces. */
final class RunIndexCalculator {
    private static final String COMPLIANCE = "pace_compliance";

    private final Run run;
    private final AnalysisPlan plan;
    private final List<ReviewEdit> edits;
    private final List<Index> indices;
    private final List<PlotView> views;
    private final List<BlockValue> values = new ArrayList<>();
    private final List<BlockTraces> traces = new ArrayList<>();

    RunIndexCalculator(Run run, AnalysisPlan plan, List<ReviewEdit> edits, List<Index> indices) {
        this.run = run;
        this.plan = plan;
        this.edits = edits;
        this.indices = indices;
        this.views = RunResults.viewNames(plan).stream().map(PlotViews::named).toList();
    }

    void missing(Block block, String reason) {
        Stream.concat(Stream.of(block), plan.stagesOf(block).stream())
                .forEach(part -> indices.forEach(index -> values.add(
                        new BlockValue(run, part, index, new IndexResult.Reason(reason), true, Optional.empty()))));
    }

    /** Without traces, it gives only the values. */
    void add(Block block, Observation observation, boolean withTraces) {
        Event take = run.take(block.id()).orElseThrow();
        Optional<String> exclusion = edits.stream()
                .filter(edit -> edit.excludes(block.id()))
                .map(edit -> BlockValue.BY_REVIEWER + " (" + edit.reason() + ")")
                .findFirst();
        boolean complete = take.status().equals(Event.COMPLETE);
        Map<String, IndexResult> known = new HashMap<>();
        Function<Index, IndexResult> whole = index ->
                known.computeIfAbsent(index.name(), name -> withLength(index.compute(observation), block, take));
        indices.forEach(index -> values.add(
                judged(new BlockValue(run, block, index, whole.apply(index), complete, exclusion), observation)));
        EpochIndices epochs = needsEpochs() ? EpochIndices.of(observation, indices, whole) : EpochIndices.NONE;
        if (withTraces) {
            Map<String, List<Curve>> drawn = draw(observation, view -> true);
            for (PlannedFigure figure : plan.figures()) {
                if (figure instanceof PlannedFigure.EventAverage average) {
                    drawn.put(EventCurves.name(average), EventCurves.of(average, run, block, observation));
                }
            }
            traces.add(new BlockTraces(
                    block,
                    take.span(),
                    drawn,
                    BlockTraces.quality(take.span(), observation, edits),
                    whole.apply(Indices.named(COMPLIANCE)).number(),
                    epochs,
                    exclusion.isEmpty()));
        }
        for (Block stage : plan.stagesOf(block)) {
            List<SleepStage> wanted =
                    requireNonNull(plan.stages().get(stage.condition().get(AnalysisPlan.STAGE)));
            Observation during = epochs.during(observation, wanted);
            indices.forEach(index -> values.add(judged(
                    new BlockValue(run, stage, index, epochs.value(index, observation, wanted), complete, exclusion),
                    during)));
            traces.add(new BlockTraces(
                    stage,
                    take.span(),
                    draw(during, view -> withTraces && view.name().equals(PlotViews.SWINGS)),
                    List.of(),
                    OptionalDouble.empty(),
                    EpochIndices.NONE,
                    exclusion.isEmpty()));
        }
    }

    /** An imported file is taken whole as its block, however short it is. */
    private IndexResult withLength(IndexResult result, Block block, Event take) {
        double least = block.length().least().toMillis() / 1000.0;
        return result instanceof IndexResult.Value value
                ? value.notingIf(
                        take.status().equals(Event.COMPLETE)
                                && block.length().isMuchLongerThan(take.duration())
                                && !isEndedByHand(take),
                        "the block lasted " + Words.seconds(take.duration()) + ", and the protocol gives it "
                                + Words.seconds(least))
                : result;
    }

    /** A breath-hold that the participant ends has no length that it owes. */
    private boolean isEndedByHand(Event take) {
        return run.events().stream()
                .anyMatch(event -> event.is("end") && event.block().equals(take.block()));
    }

    private boolean needsEpochs() {
        return !plan.stages().isEmpty()
                || plan.tests().stream().anyMatch(test -> test.asked().needsEpochs());
    }

    private Map<String, List<Curve>> draw(Observation observation, Predicate<PlotView> wanted) {
        Map<String, List<Curve>> drawn = new LinkedHashMap<>();
        views.stream().filter(wanted).forEach(view -> drawn.put(view.name(), view.draw(observation)));
        return drawn;
    }

    private static BlockValue judged(BlockValue value, Observation observation) {
        return observation
                .usability()
                .whyLeftOut(value.index().channels())
                .map(value::excluded)
                .orElse(value);
    }

    RunResults results(List<String> warnings) {
        return new RunResults(run, List.copyOf(values), List.copyOf(traces), Map.of(), warnings);
    }
}
