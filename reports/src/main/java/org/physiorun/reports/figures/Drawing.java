package org.physiorun.reports.figures;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;

/** A finished figure: shapes and text in pixels, from which its SVG and its part of a PDF are made. */
public record Drawing(int width, int height, String description, List<Outline> outlines, List<Label> labels) {
    /**
     * One shape.
     *
     * @param argb its colour
     * @param stroke the width of its line; 0 if it is filled
     */
    public record Outline(Path2D path, int argb, float stroke) {}

    /** Text is placed by its middle or its start, so that a reader's wider or narrower font keeps it in place. */
    public record Label(String text, double x, double y, int size, boolean centred) {}

    /** One of no length is a dot. */
    void line(double x1, double y1, double x2, double y2, int argb, float stroke) {
        outlines.add(new Outline(new Path2D.Float(new Line2D.Double(x1, y1, x2, y2)), argb, stroke));
    }
}
