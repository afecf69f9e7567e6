package org.physiorun.analysis.group.graphs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.group.cohort.Cohort;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.PlotView;
import org.physiorun.analysis.indices.PlotViews;
import org.physiorun.analysis.run.EventCurves;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.stats.Estimate;
import org.physiorun.analysis.stats.Summary;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.protocols.model.analysis.PlannedFigure;
import org.physiorun.protocols.model.steps.Block;
import org.physiorun.protocols.support.TypeSwitch;
import org.physiorun.protocols.support.Words;

/** The figures that a protocol asks for of everyone together. */
public record CohortGraphs(Cohort cohort) {
    private static final int COURSE_BINS = 160;
    private static final int MOST_FAINT = 40;
    private static final int MOST_BARS = 200;

    public Stream<Graph> of(PlannedFigure figure) {
        return new TypeSwitch<PlannedFigure, Stream<Graph>>(PlannedFigure.class, figure)
                .when(PlannedFigure.Course.class, course -> Stream.of(course(course)))
                .when(PlannedFigure.Average.class, average -> Stream.of(average(average)))
                .when(PlannedFigure.EventAverage.class, average -> Stream.of(around(average)))
                .when(PlannedFigure.Histogram.class, histogram -> Stream.of(histogram(histogram)))
                .when(PlannedFigure.Shares.class, shares -> Stream.of(shares(shares)))
                // An example is of one run, and RunGraphs draws it.
                .when(PlannedFigure.Example.class, example -> Stream.empty())
                .result();
    }

    /** Each block is as wide as its longest take, and a mean is of those who were still there. */
    private Graph course(PlannedFigure.Course plan) {
        PlotView view = PlotViews.named(plan.view());
        List<Block> blocks = cohort.protocol().blocks();
        double[] widths = blocks.stream()
                .mapToDouble(block -> cohort.participants().stream()
                        .flatMap(participant -> participant.traces(block).stream())
                        .mapToDouble(traces -> traces.span().seconds())
                        .max()
                        .orElse(0))
                .toArray();
        double step = Math.max(4, Arrays.stream(widths).sum() / COURSE_BINS);
        List<Graph.Marker> annotations = new ArrayList<>();
        List<Bin> bins = new ArrayList<>();
        double start = 0;
        for (int b = 0; b < widths.length; start += widths[b++]) {
            double rest = b == 0
                    ? 0
                    : rest(blocks.get(b - 1), blocks.get(b))
                            .orElse(Graph.APART * Arrays.stream(widths).sum());
            if (rest > step) {
                bins.add(new Bin(-1, new TimeSpan(0, 0), start + rest / 2));
            }
            start += rest;
            annotations.add(new Graph.Marker(
                    new TimeSpan(start, start + widths[b]), blocks.get(b).name()));
            int count = (int) Math.ceil(widths[b] / step);
            for (int i = 0; i < count; i++) {
                bins.add(new Bin(
                        b,
                        new TimeSpan(widths[b] * i / count, widths[b] * (i + 1) / count),
                        start + widths[b] * (i + 0.5) / count));
            }
        }
        Map<String, List<TimeSeries>> groups = new LinkedHashMap<>();
        cohort.by(plan.group())
                .forEach((group, people) -> groups.put(
                        group.isEmpty()
                                ? ""
                                : group + " (" + people.participants().size() + ")",
                        people.participants().stream()
                                .map(participant -> {
                                    List<Optional<TimeSeries>> own = blocks.stream()
                                            .map(block -> participant.series(block, plan.view(), true))
                                            .toList();
                                    return new TimeSeries(
                                            bins.stream()
                                                    .mapToDouble(Bin::middle)
                                                    .toArray(),
                                            bins.stream()
                                                    .mapToDouble(bin -> bin.block < 0
                                                            ? Double.NaN
                                                            : own.get(bin.block)
                                                                    .map(series -> level(series, bin.span))
                                                                    .orElse(Double.NaN))
                                                    .toArray());
                                })
                                .toList()));
        return means(
                "course-" + plan.view(),
                view.label() + " through the run: each person, and the mean",
                view,
                groups,
                annotations);
    }

    /** The median time between two blocks, where everyone had them in this order in one recording. */
    private OptionalDouble rest(Block earlier, Block later) {
        double[] rests = cohort.participants().stream()
                .flatMap(person -> person.runs().stream())
                .flatMapToDouble(run -> run.traces(earlier).stream()
                        .flatMapToDouble(first -> run.traces(later).stream()
                                .mapToDouble(second -> run.run().info().origin() == RunInfo.Origin.IMPORTED
                                        ? -1
                                        : second.span().from() - first.span().to())))
                .toArray();
        return rests.length > 0 && Arrays.stream(rests).allMatch(rest -> rest > -1)
                ? OptionalDouble.of(Math.max(0, Numbers.median(rests)))
                : OptionalDouble.empty();
    }

    /** One between two blocks has the block −1, and breaks the line. */
    private record Bin(int block, TimeSpan span, double middle) {}

    /** Each person gives one curve, however often they met the event, so that the band is of people. */
    private Graph around(PlannedFigure.EventAverage plan) {
        PlotView view = PlotViews.named(plan.view());
        Map<String, List<TimeSeries>> groups = new LinkedHashMap<>();
        cohort.by(plan.group()).forEach((group, people) -> {
            List<TimeSeries> curves = people.participants().stream()
                    .map(person -> cohort.protocol().blocks().stream()
                            .flatMap(block -> person.traces(block).stream())
                            .flatMap(traces -> traces.views().getOrDefault(EventCurves.name(plan), List.of()).stream())
                            .map(Curve::points)
                            .toList())
                    .filter(own -> !own.isEmpty())
                    .map(own -> across(own, summary -> summary.mean().value()))
                    .toList();
            groups.put(
                    (group.isEmpty() ? "mean of" : group + ",") + " " + Words.count(curves.size(), "person"), curves);
        });
        Function<ToDoubleFunction<Estimate.Interval>, ToDoubleFunction<Summary>> end = side ->
                summary -> summary.mean().interval().map(side::applyAsDouble).orElse(Double.NaN);
        Graph means = means(
                "around-" + plan.at() + "-" + plan.view(),
                view.label() + ", around the start of " + Words.quote(plan.at())
                        + ": each person, and the mean with its 95 % band",
                view,
                groups,
                List.of());
        return new Graph(
                        means.name(),
                        means.title(),
                        "time from the event (s)",
                        means.yLabel(),
                        Graph.Form.EVENT,
                        means.curves(),
                        means.faint(),
                        List.of())
                .with(
                        groups.values().stream()
                                .map(curves -> new Graph.Band(
                                        across(curves, end.apply(Estimate.Interval::low)),
                                        across(curves, end.apply(Estimate.Interval::high))))
                                .toList(),
                        means.marks());
    }

    /** A figure of the values at each point, of series that have the same points. */
    private static TimeSeries across(List<TimeSeries> all, ToDoubleFunction<Summary> figure) {
        return all.isEmpty()
                ? TimeSeries.join(all)
                : new TimeSeries(
                        all.get(0).times(),
                        IntStream.range(0, all.get(0).times().length)
                                .mapToDouble(i -> Summary.of(all.stream()
                                                .mapToDouble(series -> series.values()[i])
                                                .filter(Double::isFinite)
                                                .toArray())
                                        .map(figure::applyAsDouble)
                                        .orElse(Double.NaN))
                                .toArray());
    }

    /** A series that is sparser than the bins gives its nearest point. */
    private static double level(TimeSeries series, TimeSpan bin) {
        double mean = series.meanIn(bin);
        return Double.isNaN(mean) ? series.near((bin.from() + bin.to()) / 2, Hypnogram.EPOCH_SECONDS) : mean;
    }

    private Graph average(PlannedFigure.Average plan) {
        List<TimeSeries> cases = cohort.participants().stream()
                .flatMap(participant -> cohort.protocol().blocks(plan.where()).stream()
                        .flatMap(block -> participant.series(block, plan.view(), false).stream()))
                .toList();
        PlotView view = PlotViews.named(plan.view());
        List<TimeSeries> alike = cases.stream()
                .filter(series -> Arrays.equals(series.times(), cases.get(0).times()))
                .toList();
        return means(
                "average-" + plan.view(),
                view.label() + ": the mean of " + Words.count(alike.size(), "case"),
                view,
                Map.of("", alike),
                List.of());
    }

    private static Graph means(
            String name,
            String title,
            PlotView view,
            Map<String, List<TimeSeries>> groups,
            List<Graph.Marker> annotations) {
        List<Curve> curves = new ArrayList<>();
        groups.forEach((group, all) -> curves.add(new Curve(
                group,
                all.isEmpty()
                        ? TimeSeries.join(all)
                        : new TimeSeries(
                                all.get(0).times(),
                                IntStream.range(0, all.get(0).times().length)
                                        .mapToDouble(i -> all.stream()
                                                .mapToDouble(series -> series.values()[i])
                                                .filter(Double::isFinite)
                                                .average()
                                                .orElse(Double.NaN))
                                        .toArray()))));
        return new Graph(
                name,
                title,
                view.xLabel(),
                view.yLabel(),
                Graph.Form.LINES,
                curves,
                groups.values().stream()
                        .map(all -> all.subList(0, Math.min(MOST_FAINT, all.size())))
                        .toList(),
                annotations);
    }

    /** Each bar is stamped at its left edge, and one more edge ends the last. */
    private Graph histogram(PlannedFigure.Histogram plan) {
        List<Block> blocks = cohort.protocol().blocks(plan.where());
        Map<String, double[]> groups = new LinkedHashMap<>();
        cohort.by(plan.group())
                .forEach((group, people) -> groups.put(
                        group,
                        people.participants().stream()
                                .flatMapToDouble(participant -> Arrays.stream(participant.points(blocks, plan.index())))
                                .toArray()));
        groups.values().removeIf(values -> values.length == 0);
        DoubleSummaryStatistics range =
                groups.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        double step = plan.step() * Math.max(1, Math.ceil((range.getMax() - range.getMin()) / plan.step() / MOST_BARS));
        double first = Math.floor(range.getMin() / step);
        List<Curve> curves = new ArrayList<>();
        groups.forEach((group, values) -> {
            double[] shares = new double[(int) (Math.floor(range.getMax() / step) - first) + 2];
            Arrays.stream(values)
                    .forEach(value -> shares[(int) (Math.floor(value / step) - first)] += 100.0 / values.length);
            curves.add(new Curve(
                    group,
                    new TimeSeries(
                            IntStream.range(0, shares.length)
                                    .mapToDouble(i -> (first + i) * step)
                                    .toArray(),
                            shares)));
        });
        PlotView view = PlotViews.named(plan.index());
        return new Graph(
                "histogram-" + plan.index(),
                view.label() + " in steps of " + Words.number(step, 9),
                view.yLabel(),
                "share of points (%)",
                Graph.Form.BARS,
                curves,
                List.of(),
                List.of());
    }

    private Graph shares(PlannedFigure.Shares plan) {
        List<Block> blocks = cohort.protocol().blocks();
        double[] places = IntStream.range(0, blocks.size()).asDoubleStream().toArray();
        List<Curve> curves = new ArrayList<>(plan.indices().stream()
                .map(index -> new Curve(
                        Indices.named(index).label(),
                        new TimeSeries(
                                places,
                                blocks.stream()
                                        .mapToDouble(block -> cohort.summary(block, index)
                                                .map(summary -> summary.mean().value())
                                                .orElse(Double.NaN))
                                        .toArray())))
                .toList());
        curves.add(new Curve(
                plan.rest(),
                new TimeSeries(
                        places,
                        IntStream.range(0, places.length)
                                .mapToDouble(i -> Math.max(
                                        0,
                                        100
                                                - curves.stream()
                                                        .mapToDouble(curve ->
                                                                curve.points().values()[i])
                                                        .sum()))
                                .toArray())));
        return new Graph(
                "shares-" + plan.indices().get(0),
                "mean shares in each block",
                "block",
                "share (%)",
                Graph.Form.STACKED,
                curves,
                List.of(),
                Arrays.stream(places)
                        .mapToObj(place -> new Graph.Marker(
                                new TimeSpan(place, place),
                                blocks.get((int) place).name()))
                        .toList());
    }
}
