package org.physiorun.analysis.run;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.indices.EcgStrip;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** The index values and traces of one run, in the protocol's order.
 *
 * @param variants the main test's index, computed in other ways
 */
public record RunResults(
        Run run,
        List<BlockValue> values,
        List<BlockTraces> traces,
        Map<AnalysisVariant, List<BlockValue>> variants,
        List<String> warnings) {
    /** The results of a run whose files cannot be read: a reason in place of every value. */
    public static RunResults damaged(Run run, Protocol protocol, List<Index> indices, BadInput damage) {
        RunIndexCalculator calculator = new RunIndexCalculator(run, protocol.analysis(), List.of(), indices);
        protocol.blocksOf(run.session())
                .forEach(block -> calculator.missing(block, "a file of this run is damaged or missing"));
        return calculator.results(List.of(Words.capital(run.described()) + " is left out. " + damage.getMessage()));
    }

    public static RunResults compute(DetectedRun detected, List<ReviewEdit> edits, List<Index> indices) {
        AnalysisPlan plan = detected.protocol().analysis();
        RunResults planned = compute(detected, detected.observe(edits), edits, indices, true);
        boolean untouched = plan.correction()
                && planned.traces.stream()
                        .flatMap(block -> block.quality().stream())
                        .allMatch(quality -> quality.corrected() == 0);
        Map<AnalysisVariant, List<BlockValue>> variants = new EnumMap<>(AnalysisVariant.class);
        AnalysisVariant.mainIndex(plan)
                .ifPresent(index -> Arrays.stream(AnalysisVariant.values())
                        .filter(variant -> variant.concerns(index))
                        .forEach(variant -> variants.put(
                                variant,
                                (variant == AnalysisVariant.CORRECTION && untouched
                                                ? planned
                                                : compute(
                                                        detected,
                                                        detected.observe(edits, variant.of(plan)),
                                                        edits,
                                                        List.of(index),
                                                        false))
                                        .values.stream()
                                                .filter(value ->
                                                        value.index().name().equals(index.name()))
                                                .map(BlockValue::withoutSeries)
                                                .toList())));
        return new RunResults(planned.run, planned.values, planned.traces, variants, List.of());
    }

    /** Of the blocks that are observed, and with no variants. */
    public static RunResults compute(
            DetectedRun detected,
            Map<String, Observation> observations,
            List<ReviewEdit> edits,
            List<Index> indices,
            boolean withTraces) {
        RunIndexCalculator calculator =
                new RunIndexCalculator(detected.run(), detected.protocol().analysis(), edits, indices);
        for (Block block : detected.protocol().blocksOf(detected.run().session())) {
            Optional.ofNullable(observations.get(block.id()))
                    .ifPresentOrElse(
                            observation -> calculator.add(block, observation, withTraces),
                            () -> calculator.missing(block, "the block was not recorded"));
        }
        return calculator.results(List.of());
    }

    /** With a variant's values in place of its own. Which of them count is yet to be decided. */
    public RunResults under(AnalysisVariant variant) {
        return new RunResults(run, variants.getOrDefault(variant, values), traces, Map.of(), warnings);
    }

    /** The views that a plan's tests and figures need, and the usual ones. */
    static List<String> viewNames(AnalysisPlan plan) {
        return Stream.of(
                        PlotViews.USUAL.stream(),
                        Stream.of(EcgStrip.VIEW),
                        plan.tests().stream()
                                .filter(test -> test.asked().needsSwings())
                                .map(test -> PlotViews.SWINGS),
                        plan.figures().stream().flatMap(figure -> figure.views().stream()))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    public Optional<BlockValue> value(Block block, String index) {
        return values.stream()
                .filter(value ->
                        value.index().name().equals(index) && value.block().isSame(block))
                .findFirst();
    }

    public Optional<BlockTraces> traces(Block block) {
        return traces.stream().filter(own -> own.block().isSame(block)).findFirst();
    }

    /** A view of a block, or the series of that index. */
    public List<Curve> curves(Block block, String view) {
        return value(block, view)
                .map(value -> value.result().series().map(series -> new Curve("", series)).stream()
                        .toList())
                .or(() -> traces(block).map(own -> own.views().getOrDefault(view, List.of())))
                .orElse(List.of());
    }

    public RunResults with(UnaryOperator<BlockValue> judgement) {
        return new RunResults(run, values.stream().map(judgement).toList(), traces, variants, warnings);
    }

    RunResults excluded(String reason) {
        return new RunResults(
                run,
                with(value -> value.excluded(reason)).values,
                traces.stream().map(BlockTraces::unsound).toList(),
                variants,
                warnings);
    }
}
