package org.physiorun.reports.figures;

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
}
