package org.physiorun.reports.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** A shape in the data's units. The library's own scales by the shape's bounds, and so fails on an upright line or a dot. */
final class ChartLayer extends AbstractXYAnnotation {
    private final Shape shape;
    private final int argb;
    private final float stroke;

    /** A stroke of 0 fills it. */
    ChartLayer(Shape shape, int argb, float stroke) {
        this.shape = shape;
        this.argb = argb;
        this.stroke = stroke;
    }

    @Override
    public void draw(
            Graphics2D canvas,
            XYPlot plot,
            Rectangle2D area,
            ValueAxis x,
            ValueAxis y,
            int renderer,
            @Nullable PlotRenderingInfo info) {
        AffineTransform place = AffineTransform.getTranslateInstance(area.getMinX(), area.getMaxY());
        place.scale(
                area.getWidth() / x.getRange().getLength(),
                -area.getHeight() / y.getRange().getLength());
        place.translate(-x.getLowerBound(), -y.getLowerBound());
        canvas.setPaint(new Color(argb, true));
        if (stroke == 0) {
            canvas.fill(place.createTransformedShape(shape));
        } else {
            canvas.setStroke(new BasicStroke(stroke));
            canvas.draw(place.createTransformedShape(shape));
        }
    }
}
