package org.physiorun.reports.figures;

import java.awt.geom.PathIterator;
import java.util.HexFormat;
import org.apache.commons.text.StringEscapeUtils;

/** A drawing as SVG. All its text is escaped, so a page can hold it as it is. */
public final class Svg {
    private Svg() {}

    public static String of(Drawing drawing) {
        StringBuilder svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" viewBox=\"0 0 "
                + drawing.width() + " " + drawing.height()
                + "\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" text-anchor=\"middle\" stroke-linejoin=\"round\" stroke-linecap=\"round\" fill=\"none\"><title>"
                + StringEscapeUtils.escapeXml10(drawing.description()) + "</title>");
        drawing.outlines().forEach(outline -> path(svg, outline));
        for (Drawing.Label label : drawing.labels()) {
            svg.append("<text x=\"" + Math.round(label.x()) + "\" y=\"" + Math.round(label.y()) + "\" font-size=\""
                            + label.size() + "\" " + paint("fill", Chart.INK)
                            + (label.centred() ? ">" : " text-anchor=\"start\">"))
                    .append(StringEscapeUtils.escapeXml10(label.text()))
                    .append("</text>");
        }
        return svg.append("</svg>").toString();
    }

    /** Each point is given from the one before, in tenths of a pixel, which halves the size of a signal. */
    private static void path(StringBuilder svg, Drawing.Outline outline) {
        svg.append("<path ")
                .append(
                        outline.stroke() == 0
                                ? paint("fill", outline.argb())
                                : paint("stroke", outline.argb()) + " stroke-width=\"" + outline.stroke() + "\"")
                .append(" d=\"");
        float[] point = new float[6];
        int x = 0;
        int y = 0;
        int last = -1;
        for (PathIterator path = outline.path().getPathIterator(null); !path.isDone(); path.next()) {
            int kind = path.currentSegment(point);
            if (kind == PathIterator.SEG_CLOSE) {
                svg.append('z');
            } else {
                boolean afresh = last == PathIterator.SEG_CLOSE;
                svg.append(afresh ? 'M' : kind == PathIterator.SEG_MOVETO ? 'm' : kind == last ? ' ' : 'l');
                tenths(svg, Math.round(10 * point[0]) - (afresh ? 0 : x)).append(' ');
                tenths(svg, Math.round(10 * point[1]) - (afresh ? 0 : y));
                x = Math.round(10 * point[0]);
                y = Math.round(10 * point[1]);
            }
            last = kind;
        }
        svg.append("\"/>");
    }

    private static StringBuilder tenths(StringBuilder svg, int value) {
        int size = Math.abs(value);
        if (value < 0) {
            svg.append('-');
        }
        if (size >= 100) {
            svg.append(size / 10);
        } else if (size >= 10 || size == 0) {
            svg.append((char) ('0' + size / 10));
        }
        return size % 10 == 0 ? svg : svg.append('.').append((char) ('0' + size % 10));
    }

    private static String paint(String property, int argb) {
        return property + "=\"#" + HexFormat.of().toHexDigits(argb).substring(2) + "\""
                + (argb >>> 24 == 255
                        ? ""
                        : " " + property + "-opacity=\"" + Math.round((argb >>> 24) / 2.55) / 100.0 + "\"");
    }
}
