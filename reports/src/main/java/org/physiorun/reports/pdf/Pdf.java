package org.physiorun.reports.pdf;

import com.openhtmltopdf.extend.FSObjectDrawer;
import com.openhtmltopdf.extend.FSObjectDrawerFactory;
import com.openhtmltopdf.extend.FSTextBreaker;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.pdfbox.filter.Filter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.physiorun.reports.figures.Drawing;
import org.physiorun.reports.figures.Figure;
import org.physiorun.reports.pages.Document;
import org.w3c.dom.Element;

/** A page as a PDF. Its figures are drawn as shapes and real text, and it fetches nothing. */
public final class Pdf implements Document.Medium, FSObjectDrawerFactory {
    /** Held so that its level is kept: the libraries tell of every font table that they pass over. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.apache");

    private static final double POINTS_A_PIXEL = 0.61;

    private final List<Drawing> drawings = new ArrayList<>();

    static {
        // Packing harder takes three times as long, and saves a tenth.
        System.setProperty(Filter.SYSPROP_DEFLATELEVEL, "1");
    }

    private Pdf() {}

    /** Where a line may end: as in plain text, but never inside a number. */
    private static final class Breaks implements FSTextBreaker {
        /** The first half of an F test's degrees of freedom. */
        private static final Pattern DEGREES = Pattern.compile("F\\([\\d.]+, $");

        private final BreakIterator places = BreakIterator.getLineInstance(Locale.ROOT);
        private String text = "";

        @Override
        public int next() {
            int place = places.next();
            while (place > 0
                    && place < text.length()
                    && ((Character.isDigit(text.charAt(place)) && ".,−".indexOf(text.charAt(place - 1)) >= 0)
                            || "×%=".indexOf(text.charAt(place)) >= 0
                            || (text.startsWith(", ", place - 2)
                                    && DEGREES.matcher(text)
                                            .region(Math.max(0, place - 12), place)
                                            .find())
                            || text.startsWith("× ", place - 2)
                            || text.startsWith("= ", place - 2))) {
                place = places.next();
            }
            return place;
        }

        @Override
        public void setText(String line) {
            text = line;
            places.setText(line);
        }
    }

    /** Gives a warning if some characters had no font. */
    public static Optional<String> write(Document page, OutputStream out) throws IOException {
        XRLog.setLoggingEnabled(false);
        LIBRARY_LOG.setLevel(Level.SEVERE);
        Pdf pdf = new Pdf();
        StringOutput html = new StringOutput();
        page.render(pdf, html);
        String markup = html.toString().replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]", " ");
        try (PDDocument document = new PDDocument();
                Fonts fonts = new Fonts(markup
                        + pdf.drawings.stream()
                                .flatMap(drawing -> drawing.labels().stream())
                                .map(Drawing.Label::text)
                                .distinct()
                                .collect(Collectors.joining()))) {
            PdfRendererBuilder builder = new PdfRendererBuilder()
                    .usePDDocument(document)
                    .withProducer("physiorun")
                    .withHtmlContent(fonts.spelledOut(markup), "")
                    .useExternalResourceAccessControl(
                            (uri, type) -> false,
                            com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority
                                    .RUN_BEFORE_RESOLVING_URI)
                    .useObjectDrawerFactory(pdf)
                    .useUnicodeLineBreaker(new Breaks())
                    .toStream(out);
            fonts.register(builder, document);
            builder.run();
            return fonts.warning();
        }
    }

    @Override
    public String markup(Figure figure) {
        Drawing drawing = figure.drawing();
        drawings.add(drawing);
        return "<object type=\"figure\" id=\"f" + (drawings.size() - 1) + "\" style=\"display:block;width:"
                + Math.round(POINTS_A_PIXEL * drawing.width()) + "pt;height:"
                + Math.round(POINTS_A_PIXEL * drawing.height()) + "pt\"></object>";
    }

    @Override
    public boolean isPaper() {
        return true;
    }

    @Override
    public FSObjectDrawer createDrawer(Element element) {
        return new FigureDrawer(
                drawings.get(Integer.parseInt(element.getAttribute("id").substring(1))));
    }

    @Override
    public boolean isReplacedObject(Element element) {
        return element.getTagName().equals("object");
    }
}
