package org.physiorun.reports.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.util.List;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what is drawn on it as a {@link Drawing}'s parts. The ready-made canvases need system fonts, which a server may
 * lack, or are under the GPL. Nothing is clipped, so a plot's axes must hold its data.
 */
final class DrawingRecorder extends AbstractGraphics2D {
    private final Drawing drawing;

    DrawingRecorder(Drawing drawing) {
        this(drawing, new GraphicContext());
    }

    private DrawingRecorder(Drawing drawing, GraphicContext context) {
        super(false);
        this.drawing = drawing;
        this.gc = context;
    }

    @Override
    public Graphics create() {
        return new DrawingRecorder(drawing, (GraphicContext) gc.clone());
    }

    @Override
    public void draw(Shape shape) {
        add(shape, getStroke() instanceof BasicStroke stroke ? stroke.getLineWidth() : 1);
    }

    @Override
    public void fill(Shape shape) {
        add(shape, 0);
    }

    /** A line in the same style as the last joins it, which keeps ticks and grids small. */
    private void add(Shape shape, float stroke) {
        int argb = (getPaint() instanceof Color plain ? plain : getColor()).getRGB();
        List<Drawing.Outline> outlines = drawing.outlines();
        int last = outlines.size() - 1;
        if (stroke > 0
                && argb >>> 24 == 255
                && last >= 0
                && outlines.get(last).argb() == argb
                && outlines.get(last).stroke() == stroke) {
            outlines.get(last).path().append(shape.getPathIterator(getTransform()), false);
        } else {
            outlines.add(new Drawing.Outline(new Path2D.Float(shape, getTransform()), argb, stroke));
        }
    }

    @Override
    public void drawString(String text, float x, float y) {
        drawing.labels()
                .add(new Drawing.Label(
                        text.matches("-[\\d.E-]+") ? text.replace('-', '−') : text,
                        getTransform().getTranslateX() + x + new TextMetrics(getFont()).width(text) / 2,
                        getTransform().getTranslateY() + y,
                        getFont().getSize(),
                        true));
    }

    @Override
    public FontMetrics getFontMetrics(Font font) {
        return new TextMetrics(font);
    }

    /** Hints are about pixels. */
    @Override
    public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {}

    @Override
    public void clip(Shape shape) {}

    @Override
    public void dispose() {}

    @Override
    public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
        throw noPixels();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, ImageObserver observer) {
        throw noPixels();
    }

    @Override
    public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
        throw noPixels();
    }

    @Override
    public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
        throw noPixels();
    }

    @Override
    public GraphicsConfiguration getDeviceConfiguration() {
        throw noPixels();
    }

    @Override
    public void setXORMode(Color color) {
        throw noPixels();
    }

    @Override
    public void copyArea(int x, int y, int width, int height, int dx, int dy) {
        throw noPixels();
    }

    private static UnsupportedOperationException noPixels() {
        return new UnsupportedOperationException("A figure is made of shapes and text");
    }
}
