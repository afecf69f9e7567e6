package org.physiorun.reports.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYDotRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.group.graphs.Graph;
import org.physiorun.analysis.stats.Estimate;

/** A figure that is built up from lines, dots and boxes in the data's units, with the look that all figures share. */
final class Chart {
    static final int INK = 0xFF1F2933;
    static final int GREY = 0xFF7B8794;
    static final int NARROW = 380;
    static final int WIDE = 780;

    /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999999
    };

    private static final int LEFT = 52;
    private static final int RIGHT = 14;
    private static final int LINE = 17;
    private static final int TEXT = 12;
    private static final int MOST_DOTS = 400;

    static {
        // Otherwise labels are measured by this machine's fonts.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
        TextUtils.setUseFontMetricsGetStringBounds(true);
    }

    private final String xLabel;
    private final String yLabel;
    private final List<ChartLayer> shapes = new ArrayList<>();
    private final Map<String, Integer> key = new LinkedHashMap<>();
    private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    private List<String> categories = List.of();
    private List<Graph.Marker> annotations = List.of();
    private int width = NARROW;
    /** Above 0 on a logarithmic y axis: the least value that is drawn. */
    private double floor;

    Chart(String xLabel, String yLabel) {
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    static int colour(int place) {
        return 0xFF000000 | COLOURS[place % COLOURS.length];
    }

    static int faint(int colour, double opacity) {
        return (int) (255 * opacity) << 24 | (colour & 0xFFFFFF);
    }

    /** Names stand at 0, 1, 2 … along the x axis. */
    Chart categories(List<String> names) {
        double widest = names.stream()
                .mapToDouble(name -> TextMetrics.width(name, TEXT))
                .max()
                .orElse(0);
        width = names.size() <= 3 || LEFT + RIGHT + names.size() * (widest + 8) <= NARROW ? NARROW : WIDE;
        categories = names.stream()
                .map(name -> TextMetrics.fitted(name, TEXT, (width - LEFT - RIGHT) / (double) names.size() - 6))
                .toList();
        return this;
    }

    /** Makes the y axis logarithmic if these values suit that: all are above 0, and they span a factor of 10. It comes before any shape. */
    Chart logarithmicFor(DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        floor = range.getMin() > 0 && range.getMax() >= 10 * range.getMin() ? range.getMin() / 1.5 : 0;
        return this;
    }

    private double scaled(double y) {
        return floor > 0 ? Math.log10(Math.max(floor, y)) : y;
    }

    Chart wide() {
        width = WIDE;
        return this;
    }

    /** Fills between two lines, wherever both are there. */
    void band(TimeSeries low, TimeSeries high, int colour) {
        Path2D path = new Path2D.Double();
        for (int from = 0, to = 0; to <= low.times().length; to++) {
            if (to == low.times().length || !Double.isFinite(low.values()[to])) {
                for (int step = 0; step < 2 * (to - from); step++) {
                    boolean out = step < to - from;
                    int i = out ? from + step : 2 * to - from - step - 1;
                    double y = (out ? low : high).values()[i];
                    hold(low.times()[i], y);
                    if (step == 0) {
                        path.moveTo(low.times()[i], scaled(y));
                    } else {
                        path.lineTo(low.times()[i], scaled(y));
                    }
                }
                from = to + 1;
            }
        }
        shapes.add(new ChartLayer(path, colour, 0));
    }

    /** An upright line through all that is drawn so far. */
    void moment(double x) {
        shapes.add(new ChartLayer(new Line2D.Double(x, ys.getMin(), x, ys.getMax()), INK, 1));
    }

    /** Names stretches of the x axis. */
    Chart marked(List<Graph.Marker> stretches) {
        annotations = stretches;
        stretches.forEach(annotation -> DoubleStream.of(
                        annotation.span().from(), annotation.span().to())
                .forEach(xs));
        width = stretches.isEmpty() ? width : WIDE;
        return this;
    }

    void name(String label, int colour) {
        if (!label.isEmpty()) {
            key.put(label, colour);
        }
    }

    void hold(double x, double y) {
        xs.accept(x);
        ys.accept(scaled(y));
    }

    /** A NaN breaks it. */
    void line(double[] x, double[] y, int colour, float stroke) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < x.length; i++) {
            if (Double.isFinite(y[i])) {
                if (i == 0 || !Double.isFinite(y[i - 1])) {
                    path.moveTo(x[i], scaled(y[i]));
                }
                if ((i > 0 && Double.isFinite(y[i - 1])) || i == x.length - 1 || !Double.isFinite(y[i + 1])) {
                    path.lineTo(x[i], scaled(y[i]));
                }
                hold(x[i], y[i]);
            }
        }
        shapes.add(new ChartLayer(path, colour, stroke));
    }

    void line(TimeSeries series, int colour, float stroke) {
        line(series.times(), series.values(), colour, stroke);
    }

    void segment(double x1, double y1, double x2, double y2, int colour, float stroke) {
        line(new double[] {x1, x2}, new double[] {y1, y2}, colour, stroke);
    }

    /** Each is a line of no length, with round ends. Of very many, an even choice is drawn. */
    void dots(double[] x, double[] y, int colour, float size) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < x.length; i += Math.max(1, x.length / MOST_DOTS)) {
            if (Double.isFinite(y[i])) {
                path.append(new Line2D.Double(x[i], scaled(y[i]), x[i], scaled(y[i])), false);
                hold(x[i], y[i]);
            }
        }
        shapes.add(new ChartLayer(path, colour, size));
    }

    void dot(double x, double y, int colour, float size) {
        dots(new double[] {x}, new double[] {y}, colour, size);
    }

    void box(double x1, double y1, double x2, double y2, int colour) {
        hold(x1, y1);
        hold(x2, y2);
        shapes.add(new ChartLayer(new Rectangle2D.Double(x1, scaled(y1), x2 - x1, scaled(y2) - scaled(y1)), colour, 0));
    }

    /** A mean, with its interval where it has one. */
    void estimate(double x, Estimate estimate, int colour) {
        estimate.interval().ifPresent(ends -> segment(x, ends.low(), x, ends.high(), colour, 2.5f));
        dot(x, estimate.value(), colour, 9);
    }

    Drawing draw(String description) {
        List<Drawing.Outline> outlines = new ArrayList<>();
        List<Drawing.Label> labels = new ArrayList<>();
        int top = heading(outlines, labels) + (annotations.isEmpty() ? 8 : LINE + 2);
        Drawing drawing = new Drawing(width, top + (annotations.isEmpty() ? 250 : 165), description, outlines, labels);
        ValueAxis x = categories.isEmpty() ? axis(xs, annotations.isEmpty() ? 0.03 : 0) : symbols();
        x.setLabel(xLabel);
        XYPlot plot = plot(x, floor > 0 ? new LogarithmicTicks(axis(ys, 0.06).getRange()) : axis(ys, 0.06));
        plot.setInsets(new RectangleInsets(top, 0, 2, RIGHT));
        shapes.forEach(shape -> plot.addAnnotation(shape, false));
        plot.draw(
                new DrawingRecorder(drawing), new Rectangle2D.Double(0, 0, width, drawing.height()), null, null, null);
        for (Graph.Marker annotation : annotations) {
            double from = LEFT
                    + (width - LEFT - RIGHT)
                            * (annotation.span().from() - x.getLowerBound())
                            / x.getRange().getLength();
            double room = (width - LEFT - RIGHT)
                    * annotation.span().seconds()
                    / x.getRange().getLength();
            outlines.add(
                    0,
                    new Drawing.Outline(
                            new Path2D.Float(new Rectangle2D.Double(
                                    from + 0.5, top - 15, Math.max(0.5, room - 1), drawing.height() - top - 29)),
                            faint(GREY, 0.1),
                            0));
            labels.add(new Drawing.Label(
                    TextMetrics.fitted(annotation.label(), TEXT - 1, room - 4),
                    from + room / 2,
                    top - 3,
                    TEXT - 1,
                    true));
        }
        return drawing;
    }

    /** The y axis's label and then the key, in as many lines as they take. Gives their height. */
    private int heading(List<Drawing.Outline> outlines, List<Drawing.Label> labels) {
        int y = LINE - 3;
        labels.add(new Drawing.Label(
                TextMetrics.fitted(yLabel + (floor > 0 ? ", log scale" : ""), TEXT + 1, width - 8),
                4,
                y,
                TEXT + 1,
                false));
        double x = width;
        for (Map.Entry<String, Integer> entry : key.entrySet()) {
            String label = TextMetrics.fitted(entry.getKey(), TEXT, width - LEFT - 30);
            double room = TextMetrics.width(label, TEXT) + 30;
            if (x + room > width) {
                x = LEFT;
                y += LINE;
            }
            outlines.add(new Drawing.Outline(
                    new Path2D.Float(new Line2D.Double(x + 3, y - 4, x + 9, y - 4)), entry.getValue(), 7));
            labels.add(new Drawing.Label(label, x + 17, y, TEXT, false));
            x += room;
        }
        return y + 3;
    }

    private ValueAxis symbols() {
        SymbolAxis axis = new SymbolAxis(null, categories.toArray(String[]::new));
        axis.setGridBandsVisible(false);
        axis.setAutoTickUnitSelection(false);
        axis.setRange(-0.5, categories.size() - 0.5);
        return axis;
    }

    /** An axis that holds these values, with a little room. */
    private static NumberAxis axis(DoubleSummaryStatistics values, double margin) {
        double low = values.getCount() == 0 ? 0 : values.getMin();
        double high = values.getCount() == 0 ? 1 : values.getMax();
        double room = Math.max(
                margin * (high - low), high - low > 1e-6 * Math.abs(high) ? 0 : Math.max(1e-6, 0.05 * Math.abs(high)));
        NumberAxis axis = new NumberAxis();
        axis.setStandardTickUnits(new AxisTicks());
        axis.setRange(low - room, high + room);
        return axis;
    }

    private XYPlot plot(ValueAxis x, ValueAxis y) {
        XYPlot plot = new XYPlot(null, x, y, new XYDotRenderer());
        for (ValueAxis axis : List.of(x, y)) {
            axis.setLabelFont(TextMetrics.font(TEXT + 1));
            axis.setTickLabelFont(TextMetrics.font(TEXT));
            axis.setAxisLinePaint(new Color(GREY));
            axis.setTickMarkPaint(new Color(GREY));
        }
        double apart = categories.isEmpty() ? 14 : 0;
        x.setTickLabelInsets(new RectangleInsets(3, apart, 2, apart));
        y.setTickLabelInsets(new RectangleInsets(5, 4, 5, 4));
        AxisSpace space = new AxisSpace();
        space.setLeft(LEFT);
        plot.setFixedRangeAxisSpace(space);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(new Color(0xE4E7EB));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return plot;
    }
}
