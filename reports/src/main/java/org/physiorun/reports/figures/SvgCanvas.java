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
import java.awt.geom.PathIterator;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.util.HexFormat;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.formats.Decimals;
import org.physiorun.protocols.text.Words;

/**
 * Turns shapes and text into SVG elements. The ready-made canvases need system fonts, which a server may lack, or are
 * under the GPL. Nothing is clipped, so a plot's axes must hold its data.
 */
final class SvgCanvas extends AbstractGraphics2D {
    private final StringBuilder out;

    SvgCanvas(StringBuilder out) {
        this(out, new GraphicContext());
    }

    private SvgCanvas(StringBuilder out, GraphicContext context) {
        super(false);
        this.out = out;
        this.gc = context;
    }

    @Override
    public Graphics create() {
        return new SvgCanvas(out, (GraphicContext) gc.clone());
    }

    @Override
    public void draw(Shape shape) {
        float width = getStroke() instanceof BasicStroke stroke ? stroke.getLineWidth() : 1;
        path(shape, "fill=\"none\" " + paint("stroke") + " stroke-width=\"" + Words.number(width, 2) + "\"");
    }

    @Override
    public void fill(Shape shape) {
        path(shape, paint("fill"));
    }

    private void path(Shape shape, String style) {
        StringBuilder data = new StringBuilder();
        double[] points = new double[6];
        int last = -1;
        for (PathIterator path = shape.getPathIterator(getTransform()); !path.isDone(); path.next()) {
            int kind = path.currentSegment(points);
            data.append(kind == PathIterator.SEG_LINETO && kind == last ? ' ' : "MLQCZ".charAt(kind));
            int count = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
            for (int i = 0; i < count; i++) {
                Decimals.append(data.append(i == 0 ? "" : " "), Math.rint(points[i] * 10) / 10);
            }
            last = kind;
        }
        out.append("<path ").append(style).append(" d=\"").append(data).append("\"/>");
    }

    /** Text is anchored at its middle, so that a reader's wider or narrower font keeps it in place. */
    @Override
    public void drawString(String text, float x, float y) {
        AffineTransform place = getTransform();
        place.translate(x + new Lettering(getFont()).width(text) / 2, y);
        double degrees = Math.toDegrees(Math.atan2(place.getShearY(), place.getScaleX()));
        out.append("<text transform=\"translate(" + Words.number(place.getTranslateX(), 1) + " "
                + Words.number(place.getTranslateY(), 1) + ")"
                + (Math.abs(degrees) < 0.1 ? "" : " rotate(" + Words.number(degrees, 1) + ")") + "\" font-size=\""
                + getFont().getSize() + "\" "
                + paint("fill") + ">" + StringEscapeUtils.escapeXml10(text) + "</text>");
    }

    private String paint(String property) {
        Color color = getPaint() instanceof Color plain ? plain : getColor();
        return property + "=\"#" + HexFormat.of().toHexDigits(color.getRGB()).substring(2) + "\""
                + (color.getAlpha() == 255
                        ? ""
                        : " " + property + "-opacity=\"" + Words.number(color.getAlpha() / 255.0, 2) + "\"");
    }

    @Override
    public FontMetrics getFontMetrics(Font font) {
        return new Lettering(font);
    }

    /** Hints are about pixels. */
    @Override
    public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {}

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
