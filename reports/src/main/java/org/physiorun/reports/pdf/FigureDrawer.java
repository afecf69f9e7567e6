package org.physiorun.reports.pdf;

import com.openhtmltopdf.css.constants.IdentValue;
import com.openhtmltopdf.css.parser.FSRGBColor;
import com.openhtmltopdf.css.value.FontSpecification;
import com.openhtmltopdf.extend.FSObjectDrawer;
import com.openhtmltopdf.extend.OutputDevice;
import com.openhtmltopdf.render.FSFont;
import com.openhtmltopdf.render.RenderingContext;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.Map;
import java.util.stream.IntStream;
import org.physiorun.reports.figures.Drawing;
import org.w3c.dom.Element;

/** Draws one figure in the box that the layout has left for it. */
record FigureDrawer(Drawing drawing) implements FSObjectDrawer {
    @Override
    public Map<Shape, String> drawObject(
            Element element,
            double x,
            double y,
            double width,
            double height,
            OutputDevice device,
            RenderingContext context,
            int dotsAPixel) {
        double scale = width / drawing.width();
        AffineTransform place = new AffineTransform(scale, 0, 0, scale, x, y);
        for (Drawing.Outline outline : drawing.outlines()) {
            device.setColor(onWhite(outline.argb()));
            if (outline.stroke() == 0) {
                device.fill(place.createTransformedShape(outline.path()));
            } else {
                device.setStroke(new BasicStroke(
                        (float) (scale * outline.stroke()), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
                device.draw(place.createTransformedShape(outline.path()));
            }
        }
        device.setStroke(new BasicStroke(1));
        device.setColor(onWhite(0xFF1F2933));
        for (Drawing.Label label : drawing.labels()) {
            FSFont font = context.getFont(font((float) (scale * label.size())));
            device.setFont(font);
            double shift = label.centred()
                    ? context.getTextRenderer().getWidth(context.getFontContext(), font, label.text()) / 2.0
                    : 0;
            context.getTextRenderer().drawString(device, label.text(), (float) (x + scale * label.x() - shift), (float)
                    (y + scale * label.y()));
        }
        return Map.of();
    }

    private static FontSpecification font(float size) {
        FontSpecification font = new FontSpecification();
        font.size = size;
        font.families = Fonts.FAMILIES.toArray(String[]::new);
        font.fontWeight = IdentValue.NORMAL;
        font.fontStyle = IdentValue.NORMAL;
        font.variant = IdentValue.NORMAL;
        return font;
    }

    /** What a colour that is partly clear looks like on paper. */
    private static FSRGBColor onWhite(int argb) {
        int[] parts = IntStream.of(16, 8, 0)
                .map(shift -> 255 - (255 - (argb >> shift & 255)) * (argb >>> 24) / 255)
                .toArray();
        return new FSRGBColor(parts[0], parts[1], parts[2]);
    }
}
