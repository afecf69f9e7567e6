package org.physiorun.reports.figures;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;

/** Widths of text in a Helvetica-like face, near enough for layout. The machine's own fonts are never asked. */
final class TextMetrics extends FontMetrics {
    private static final float ASCENT = 0.9f;
    private static final float DESCENT = 0.22f;

    TextMetrics(Font font) {
        super(font);
    }

    /** A plain font that answers for its own line metrics. */
    static Font font(int size) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, size) {
            @Override
            public LineMetrics getLineMetrics(String text, FontRenderContext context) {
                return new Line(text.length(), size);
            }
        };
    }

    private static double ems(int c) {
        if (c >= 0x2E80 || "mwMW%@".indexOf(c) >= 0) {
            return c >= 0x2E80 ? 1 : 0.85;
        }
        if (" .,:;!'|()[]/-fijlrtI".indexOf(c) >= 0) {
            return 0.29;
        }
        return Character.isUpperCase(c) ? 0.69 : 0.556;
    }

    double width(String text) {
        return width(text, font.getSize());
    }

    static double width(String text, int size) {
        return text.codePoints().mapToDouble(TextMetrics::ems).sum() * size;
    }

    /** Cut short where it is wider than this; empty where nothing would be left. */
    static String fitted(String text, int size, double room) {
        String kept = text;
        while (!kept.isEmpty() && width(kept, size) + (kept.length() < text.length() ? size : 0) > room) {
            kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
        }
        return kept.length() == text.length() || kept.isEmpty() ? kept : kept + "…";
    }

    @Override
    public int stringWidth(String text) {
        return (int) Math.ceil(width(text));
    }

    @Override
    public int getAscent() {
        return Math.round(ASCENT * font.getSize2D());
    }

    @Override
    public int getDescent() {
        return Math.round(DESCENT * font.getSize2D());
    }

    @Override
    public Rectangle2D getStringBounds(String text, Graphics context) {
        return new Rectangle2D.Double(
                0, -ASCENT * font.getSize2D(), width(text), (ASCENT + DESCENT) * font.getSize2D());
    }

    private static final class Line extends LineMetrics {
        private final int chars;
        private final float size;

        Line(int chars, float size) {
            this.chars = chars;
            this.size = size;
        }

        @Override
        public int getNumChars() {
            return chars;
        }

        @Override
        public float getAscent() {
            return ASCENT * size;
        }

        @Override
        public float getDescent() {
            return DESCENT * size;
        }

        @Override
        public float getLeading() {
            return 0;
        }

        @Override
        public float getHeight() {
            return (ASCENT + DESCENT) * size;
        }

        @Override
        public int getBaselineIndex() {
            return Font.ROMAN_BASELINE;
        }

        @Override
        public float[] getBaselineOffsets() {
            return new float[3];
        }

        @Override
        public float getStrikethroughOffset() {
            return 0;
        }

        @Override
        public float getStrikethroughThickness() {
            return 0;
        }

        @Override
        public float getUnderlineOffset() {
            return 0;
        }

        @Override
        public float getUnderlineThickness() {
            return 0;
        }
    }
}
