package org.physiorun.reports.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.physiorun.analysis.index.Index;
import org.physiorun.analysis.results.Contrast;
import org.physiorun.analysis.stats.Summary;

/** Each person as a line between two conditions, with each condition's mean and its interval beside them. */
public final class PairedFigure {
    private static final Color PERSON = new Color(0x52, 0x60, 0x6D, 130);
    private static final double BESIDE = 0.18;
    private static final int MOST_LABEL_CHARS = 22;

    private PairedFigure() {}

    public static Svg of(Contrast contrast) {
        List<Summary> means = Stream.concat(contrast.summaryA().stream(), contrast.summaryB().stream())
                .toList();
        double[] shown = Stream.of(
                        Arrays.stream(contrast.valuesA()),
                        Arrays.stream(contrast.valuesB()),
                        means.stream().flatMapToDouble(mean -> DoubleStream.of(mean.low(), mean.high())))
                .flatMapToDouble(values -> values)
                .toArray();
        SymbolAxis levels =
                new SymbolAxis(contrast.factor(), new String[] {shortened(contrast.a()), shortened(contrast.b())});
        levels.setGridBandsVisible(false);
        levels.setRange(-0.45, 1.45);
        Index index = contrast.index();
        XYPlot plot = Plots.plot(levels, Plots.axis(index.name() + " (" + index.unit() + ")", shown));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        addPeople(plot, contrast.pairs());
        addMeans(plot, means);
        return Plots.draw(
                plot, 380, 300, index.label() + " of each person, " + contrast.a() + " against " + contrast.b());
    }

    private static String shortened(String label) {
        return label.codePointCount(0, label.length()) > MOST_LABEL_CHARS
                ? label.substring(0, label.offsetByCodePoints(0, MOST_LABEL_CHARS - 1)) + "…"
                : label;
    }

    private static void addPeople(XYPlot plot, List<Contrast.Pair> pairs) {
        DefaultXYDataset people = new DefaultXYDataset();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, true);
        lines.setDrawOutlines(false);
        for (int i = 0; i < pairs.size(); i++) {
            people.addSeries(i, new double[][] {
                {0, 1}, {pairs.get(i).a(), pairs.get(i).b()}
            });
            lines.setSeriesPaint(i, PERSON);
            lines.setSeriesStroke(i, new BasicStroke(1));
            lines.setSeriesShape(i, dot(2.5));
        }
        plot.setDataset(0, people);
        plot.setRenderer(0, lines);
    }

    private static void addMeans(XYPlot plot, List<Summary> means) {
        YIntervalSeriesCollection intervals = new YIntervalSeriesCollection();
        XYErrorRenderer bars = new XYErrorRenderer();
        bars.setDrawXError(false);
        bars.setCapLength(10);
        for (int i = 0; i < means.size(); i++) {
            YIntervalSeries series = new YIntervalSeries(i);
            series.add(
                    i == 0 ? -BESIDE : 1 + BESIDE,
                    means.get(i).mean(),
                    means.get(i).low(),
                    means.get(i).high());
            intervals.addSeries(series);
            bars.setSeriesPaint(i, Plots.colour(i));
            bars.setSeriesStroke(i, new BasicStroke(2));
            bars.setSeriesShape(i, dot(4.5));
        }
        plot.setDataset(1, intervals);
        plot.setRenderer(1, bars);
    }

    private static Ellipse2D dot(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }
}
