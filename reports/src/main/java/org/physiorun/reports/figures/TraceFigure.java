package org.physiorun.reports.figures;

import java.awt.BasicStroke;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;
import org.physiorun.analysis.data.Series;

/** One series through one block. A gap stays a gap. */
public final class TraceFigure {
    private static final int AXIS_WIDTH = 64;

    private TraceFigure() {}

    /**
     * Draws a trace.
     *
     * @param range the values that the axis must hold, so that a person's blocks can be compared by eye
     * @param place the block's place in the protocol, which gives its colour
     */
    public static Svg of(Series series, double seconds, String label, double[] range, int place) {
        NumberAxis time = Plots.axis("time (s)", new double[] {0, seconds});
        time.setRange(0, Math.max(1, seconds));
        XYPlot plot = Plots.plot(time, Plots.axis(label, range));
        AxisSpace space = new AxisSpace();
        space.setLeft(AXIS_WIDTH);
        plot.setFixedRangeAxisSpace(space);
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(label, new double[][] {series.times(), series.values()});
        XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
        line.setDrawSeriesLineAsPath(true);
        line.setSeriesPaint(0, Plots.colour(place));
        line.setSeriesStroke(0, new BasicStroke(1.1f));
        plot.setDataset(data);
        plot.setRenderer(line);
        return Plots.draw(plot, 440, 170, label + " over time");
    }
}
