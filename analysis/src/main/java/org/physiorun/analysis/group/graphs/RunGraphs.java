package org.physiorun.analysis.group.graphs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.indices.EcgStrip;
import org.physiorun.analysis.indices.PlotView;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.indices.core.CuedBreath;
import org.physiorun.analysis.indices.core.RunContext;
import org.physiorun.analysis.run.BlockTraces;
import org.physiorun.analysis.run.RunResults;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.PlannedFigure;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.model.steps.BreathPhase;

/** The figures of one run. */
public record RunGraphs(Protocol protocol, RunResults run) {
    private static final int MOST_SERIES = 4;

    /** Its signals, the series of the first few indices, its spectra and its Poincaré plot. */
    public List<Graph> usual() {
        Stream<String> series = run.values().stream()
                .filter(value -> value.result().series().isPresent())
                .map(value -> value.index().name())
                .distinct()
                .limit(MOST_SERIES);
        return of(Stream.concat(PlotViews.USUAL.stream(), series)
                .sorted(Comparator.comparing(name -> PlotViews.named(name).layout() != PlotView.Layout.ALONG))
                .toList());
    }

    /** Those that the protocol asks for as examples. */
    public List<Graph> examples() {
        return of(exampleViews());
    }

    /** Those of them for which this run has too little. */
    public List<String> missingExamples() {
        return exampleViews().stream()
                .filter(view -> of(List.of(view)).isEmpty())
                .toList();
    }

    private List<String> exampleViews() {
        return protocol.analysis().figures().stream()
                .filter(PlannedFigure.Example.class::isInstance)
                .flatMap(figure -> figure.views().stream())
                .distinct()
                .toList();
    }

    private List<Graph> of(List<String> views) {
        return views.stream()
                .map(PlotViews::named)
                .flatMap(this::of)
                .filter(graph -> !graph.isEmpty())
                .toList();
    }

    private Stream<Graph> of(PlotView view) {
        List<BlockTraces> blocks = protocol.blocksOf(run.run().session()).stream()
                .flatMap(block -> run.traces(block).stream())
                .toList();
        if (view.layout() == PlotView.Layout.ALONG) {
            return Stream.of(along(view, blocks));
        }
        if (view.layout() == PlotView.Layout.APART) {
            return blocks.stream()
                    .map(block -> new Graph(
                            view.name() + "-" + (blocks.indexOf(block) + 1),
                            view.label() + ": " + block.block().id(),
                            view.xLabel(),
                            view.yLabel(),
                            Graph.Form.LINES,
                            run.curves(block.block(), view.name()).stream()
                                    .map(curve -> new Curve(
                                            curve.name(),
                                            curve.points()
                                                    .shifted(
                                                            view.xLabel().startsWith("time")
                                                                    ? -block.span()
                                                                            .from()
                                                                    : 0)))
                                    .toList(),
                            List.of(),
                            List.of()));
        }
        List<Block> stages = protocol.withStages(protocol.blocksOf(run.run().session())).stream()
                .filter(block -> protocol.block(block.id()).isEmpty()
                        && !run.curves(block, view.name()).isEmpty())
                .toList();
        return Stream.of(new Graph(
                view.name(),
                view.label(),
                view.xLabel(),
                view.yLabel(),
                view.layout() == PlotView.Layout.CLOUD ? Graph.Form.DOTS : Graph.Form.LINES,
                (stages.isEmpty() ? protocol.blocksOf(run.run().session()) : stages)
                        .stream()
                                .map(block -> new Curve(block.id(), points(block, view)))
                                .toList(),
                List.of(),
                List.of()));
    }

    private TimeSeries points(Block block, PlotView view) {
        return run.curves(block, view.name()).stream()
                .map(Curve::points)
                .findFirst()
                .orElse(TimeSeries.join(List.of()));
    }

    /** The blocks at their own times. Imported ones have none, and stand a little apart, as do the parts of a resumed run. */
    private Graph along(PlotView view, List<BlockTraces> all) {
        boolean timed = run.run().info().origin() != RunInfo.Origin.IMPORTED;
        List<BlockTraces> blocks = timed
                ? all.stream()
                        .sorted(Comparator.comparingDouble(block -> block.span().from()))
                        .toList()
                : all;
        double apart = Graph.APART
                * blocks.stream().mapToDouble(block -> block.span().seconds()).sum();
        List<Curve> curves = new ArrayList<>();
        List<TimeSeries> corrected = new ArrayList<>();
        List<Graph.Marker> annotations = new ArrayList<>();
        double next = 0;
        // How much earlier than on the run's clock the blocks of the present part are drawn.
        double shift = 0;
        long part = -1;
        for (BlockTraces block : blocks) {
            long partOfBlock = run.run().info().continuations().stream()
                    .filter(later -> later.onset() <= block.span().from())
                    .count();
            if (!timed || partOfBlock != part) {
                shift = block.span().from() - next;
                part = partOfBlock;
            }
            double start = block.span().from() - shift;
            curves.add(new Curve(
                    "", points(block.block(), view).shifted(start - block.span().from())));
            run.curves(block.block(), view.name()).stream()
                    .filter(curve -> curve.name().equals(PlotViews.CORRECTED))
                    .forEach(curve -> corrected.add(
                            curve.points().shifted(start - block.span().from())));
            annotations.add(new Graph.Marker(
                    new TimeSpan(start, start + block.span().seconds()),
                    block.block().id()));
            next = start + block.span().seconds() + apart;
        }
        return new Graph(
                        view.name(),
                        view.label()
                                + (blocks.size() < 2
                                        ? ""
                                        : !timed
                                                ? " (the time between the blocks is not known)"
                                                : part > 0 ? " (the run was resumed, and the break is not shown)" : ""),
                        view.xLabel(),
                        view.yLabel(),
                        Graph.Form.LINES,
                        curves,
                        List.of(),
                        annotations)
                .with(List.of(), new Curve("corrected beat", TimeSeries.join(corrected)));
    }

    /** Of the first block that has one. */
    public List<Curve> ecgStrip() {
        return run.traces().stream()
                .map(block -> run.curves(block.block(), EcgStrip.VIEW))
                .filter(curves -> !curves.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The first minute of the first paced block, or else of the first block. The breathing, or else the pacer, is laid above the heart rate, at the same height. */
    public Optional<Graph> breathingOverHeartRate() {
        return run.traces().stream()
                .sorted(Comparator.comparing(block -> block.compliance().isEmpty()))
                .flatMap(block -> {
                    Function<String, TimeSeries> minute = view -> points(block.block(), PlotViews.named(view))
                            .shifted(-block.span().from())
                            .where(time -> time <= 60);
                    TimeSeries rate = minute.apply("heart_rate");
                    TimeSeries measured = minute.apply("respiration");
                    boolean isMeasured = measured.present().length > 0;
                    TimeSeries breathing =
                            isMeasured ? measured : paced(block.span()).where(time -> time <= 60);
                    DoubleSummaryStatistics bpm = Arrays.stream(rate.present()).summaryStatistics();
                    DoubleSummaryStatistics depth =
                            Arrays.stream(breathing.present()).summaryStatistics();
                    double height = bpm.getMax() - bpm.getMin();
                    return bpm.getCount() < 2
                            ? Stream.empty()
                            : Stream.of(new Graph(
                                    "breathing",
                                    block.block().name(),
                                    "time (s)",
                                    "heart rate (bpm)",
                                    Graph.Form.WIDE_LINES,
                                    List.of(
                                            new Curve("heart rate", rate),
                                            new Curve(
                                                    isMeasured ? "breathing (scaled)" : "the pacer (up is in)",
                                                    breathing.map(value -> bpm.getMax()
                                                            + height
                                                                    * (0.1
                                                                            + 0.6
                                                                                    * (value - depth.getMin())
                                                                                    / (depth.getMax()
                                                                                            - depth.getMin()))))),
                                    List.of(),
                                    List.of()));
                })
                .findFirst();
    }

    /** The pacer's height, timed from the block's start. */
    private TimeSeries paced(TimeSpan block) {
        List<RunContext.Cue> cues = run.run().events().stream()
                .flatMap(event -> event.cue().stream())
                .filter(cue -> block.contains(cue.span().from() + 0.05))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!cues.isEmpty()) {
            // A breath counts once the next begins.
            double end = cues.get(cues.size() - 1).span().to();
            cues.add(new RunContext.Cue(new TimeSpan(end, end), BreathPhase.INHALE));
        }
        List<CuedBreath> breaths = CuedBreath.of(cues);
        return new TimeSeries(
                breaths.stream()
                        .flatMapToDouble(breath -> IntStream.range(0, CuedBreath.POINTS)
                                .mapToDouble(i -> breath.span().from()
                                        - block.from()
                                        + breath.span().seconds() * i / CuedBreath.POINTS))
                        .toArray(),
                breaths.stream()
                        .flatMapToDouble(breath -> Arrays.stream(breath.heights()))
                        .toArray());
    }
}
