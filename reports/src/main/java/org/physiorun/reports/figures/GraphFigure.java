package org.physiorun.reports.figures;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.group.graphs.Graph;
import org.physiorun.reports.sentences.ResultSentences;

/** Draws a graph that the analysis has made ready. */
public final class GraphFigure {
    private static final double LONGEST_IN_SECONDS = 600;

    private GraphFigure() {}

    public static Figure of(Graph graph) {
        return of(graph, UnaryOperator.identity());
    }

    /** With its labels put into other words. */
    public static Figure of(Graph graph, UnaryOperator<String> words) {
        boolean stacked = graph.form() == Graph.Form.STACKED;
        double end = graph.annotations().stream()
                .mapToDouble(annotation -> annotation.span().to())
                .max()
                .orElse(0);
        double scale = end > LONGEST_IN_SECONDS && !stacked ? 60 : 1;
        Chart chart = new Chart(words.apply(scale == 1 ? graph.xLabel() : "time (min)"), words.apply(graph.yLabel()));
        if (stacked) {
            stack(
                    chart.categories(graph.annotations().stream()
                            .map(Graph.Marker::label)
                            .toList()),
                    graph.curves());
        } else {
            chart.marked(graph.annotations().stream()
                    .map(annotation -> new Graph.Marker(
                            new TimeSpan(
                                    annotation.span().from() / scale,
                                    annotation.span().to() / scale),
                            annotation.label()))
                    .toList());
            if (graph.name().contains("lf_hf")) {
                chart.logarithmicFor(graph.curves().stream()
                        .flatMapToDouble(curve -> Arrays.stream(curve.points().values())));
            }
            for (int i = 0; i < graph.bands().size(); i++) {
                chart.band(graph.bands().get(i).low(), graph.bands().get(i).high(), Chart.faint(Chart.colour(i), 0.15));
            }
            double pixel = end / Chart.WIDE;
            for (int i = 0; i < graph.faint().size(); i++) {
                for (TimeSeries series : graph.faint().get(i)) {
                    chart.line(thinned(series, pixel, scale), Chart.faint(Chart.colour(i), 0.22), 0.8f);
                }
            }
            for (int i = 0; i < graph.bands().size(); i++) {
                chart.line(graph.bands().get(i).low(), Chart.colour(i), 0.6f);
                chart.line(graph.bands().get(i).high(), Chart.colour(i), 0.6f);
            }
            for (int i = 0; i < graph.curves().size(); i++) {
                add(
                        chart,
                        graph,
                        i,
                        words.apply(graph.curves().get(i).name()),
                        thinned(graph.curves().get(i).points(), pixel, scale));
            }
            TimeSeries marks = thinned(graph.marks().points(), 0, scale);
            if (marks.times().length > 0) {
                chart.name(graph.marks().name(), Chart.INK);
                chart.dots(marks.times(), marks.values(), Chart.INK, 6);
            }
            if (graph.form() == Graph.Form.WIDE_LINES) {
                chart.wide();
            }
            if (graph.form() == Graph.Form.EVENT) {
                chart.wide().moment(0);
            }
        }
        return new Figure(graph.name(), ResultSentences.capital(graph.title()) + ".", chart.draw(graph.title()));
    }

    private static void add(Chart chart, Graph graph, int place, String name, TimeSeries points) {
        int colour =
                Chart.colour(graph.annotations().isEmpty() || !graph.faint().isEmpty() ? place : 0);
        chart.name(points.times().length == 0 ? "" : name, colour);
        double[] x = points.times();
        // One point makes no line, and is lost if it is faint.
        if (graph.form() != Graph.Form.BARS && points.present().length == 1) {
            chart.dots(x, points.values(), colour, 9);
            return;
        }
        switch (graph.form()) {
            case DOTS -> chart.dots(x, points.values(), Chart.faint(colour, 0.6), x.length > 100 ? 3 : 6);
            case BARS ->
                IntStream.range(1, x.length).forEach(i -> {
                    double width = 0.9 * (x[i] - x[i - 1]) / graph.curves().size();
                    chart.box(
                            x[i - 1] + place * width,
                            0,
                            x[i - 1] + (place + 1) * width,
                            points.values()[i - 1],
                            colour);
                });
            default ->
                chart.line(
                        points,
                        colour,
                        !graph.faint().isEmpty() ? 2.2f : graph.annotations().isEmpty() && x.length < 500 ? 1.5f : 1);
        }
    }

    private static void stack(Chart chart, List<Curve> curves) {
        double[] below = new double[curves.get(0).points().times().length];
        for (int c = 0; c < curves.size(); c++) {
            int colour = c == curves.size() - 1 ? Chart.faint(Chart.GREY, 0.45) : Chart.colour(c < 2 ? 1 - c : c);
            chart.name(curves.get(c).name(), colour);
            for (int i = 0; i < below.length; i++) {
                double share = curves.get(c).points().values()[i];
                if (Double.isFinite(share)) {
                    chart.box(i - 0.35, below[i], i + 0.35, below[i] + share, colour);
                    below[i] += share;
                }
            }
        }
    }

    /** Of the points within two pixels, the lowest and the highest are all that can be seen. */
    private static TimeSeries thinned(TimeSeries series, double pixel, double scale) {
        double[] x = series.times();
        double[] y = series.values();
        DoubleList times = new DoubleList();
        DoubleList values = new DoubleList();
        for (int from = 0, to = 1; from < x.length; from = to++) {
            int low = from;
            int high = from;
            for (; pixel > 0 && to < x.length && x[to] - x[from] < 2 * pixel && !Double.isNaN(y[from] + y[to]); to++) {
                low = y[to] < y[low] ? to : low;
                high = y[to] > y[high] ? to : high;
            }
            for (int i : low == high ? new int[] {low} : new int[] {Math.min(low, high), Math.max(low, high)}) {
                times.add(x[i] / scale);
                values.add(y[i]);
            }
        }
        return new TimeSeries(times.take(), values.take());
    }
}
