package org.physiorun.reports.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all figures share. */
final class Plots {
    /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
    private static final List<Color> COLOURS = Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9)
            .map(Color::new)
            .toList();

    static final Color INK = new Color(0x1F2933);
    private static final Color AXIS = new Color(0x7B8794);
    private static final Color GRID = new Color(0xE4E7EB);

    static {
        // Otherwise rotated labels become outlines of this machine's fonts.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
        TextUtils.setUseFontMetricsGetStringBounds(true);
    }

    private Plots() {}

    static Color colour(int place) {
        return COLOURS.get(place % COLOURS.size());
    }

    /** An axis that holds these values, with a little room. */
    static NumberAxis axis(String label, double[] values) {
        double low = Arrays.stream(values).min().orElse(0);
        double high = Arrays.stream(values).max().orElse(1);
        double room = Math.max(
                0.06 * (high - low), high - low > 1e-6 * Math.abs(high) ? 0 : Math.max(1e-6, 0.05 * Math.abs(high)));
        NumberAxis axis = new NumberAxis(label);
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        axis.setRange(low - room, high + room);
        return axis;
    }

    static XYPlot plot(ValueAxis x, ValueAxis y) {
        XYPlot plot = new XYPlot(null, x, y, null);
        for (ValueAxis axis : List.of(x, y)) {
            axis.setLabelFont(Lettering.font(13));
            axis.setTickLabelFont(Lettering.font(12));
            axis.setLabelPaint(INK);
            axis.setTickLabelPaint(INK);
            axis.setAxisLinePaint(AXIS);
            axis.setTickMarkPaint(AXIS);
        }
        x.setTickLabelInsets(new RectangleInsets(3, 10, 2, 10));
        y.setTickLabelInsets(new RectangleInsets(7, 4, 7, 4));
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setInsets(new RectangleInsets(10, 2, 2, 14));
        return plot;
    }

    static Svg draw(XYPlot plot, int width, int height, String description) {
        StringBuilder svg = new StringBuilder(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" viewBox=\"0 0 " + width + " " + height
                        + "\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" text-anchor=\"middle\" stroke-linejoin=\"round\"><title>"
                        + StringEscapeUtils.escapeXml10(description) + "</title>");
        plot.draw(new SvgCanvas(svg), new Rectangle2D.Double(0, 0, width, height), null, null, null);
        return new Svg(svg.append("</svg>").toString());
    }
}
