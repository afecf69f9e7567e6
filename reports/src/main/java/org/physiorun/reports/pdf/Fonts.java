package org.physiorun.reports.pdf;

import static java.util.Objects.requireNonNull;

import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.pdfboxout.PDFontSupplier;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.physiorun.protocols.support.Words;

/** The fonts for one text: DejaVu, which comes with the program, and for what that lacks the computer's own TrueType fonts. */
final class Fonts implements Closeable {
    /** As the style sheet names them. */
    static final List<String> FAMILIES = List.of("text", "more1", "more2", "more3");

    private static final String BUNDLED = "/net/sf/jasperreports/fonts/dejavu/DejaVuSansCondensed";

    /** DejaVu, regular and bold, as earlier PDFs have parsed it. One PDF at a time may use a font. */
    private static final Queue<List<TrueTypeFont>> SPARE = new ConcurrentLinkedQueue<>();

    private final List<TrueTypeFont> bundled;
    private final List<TrueTypeFont> fonts = new ArrayList<>();
    private final List<Closeable> open = new ArrayList<>();
    private final Set<Integer> missing;

    Fonts(String text) throws IOException {
        missing = text.codePoints().filter(c -> c > '~').boxed().collect(Collectors.toCollection(TreeSet::new));
        List<TrueTypeFont> spare = SPARE.poll();
        bundled = spare == null ? List.of(parsed(".ttf"), parsed("-Bold.ttf")) : spare;
        fonts.add(bundled.get(0));
        cover(fonts.get(0));
        Iterator<File> files =
                missing.isEmpty() ? Collections.emptyIterator() : installed().iterator();
        while (files.hasNext() && !missing.isEmpty() && fonts.size() < FAMILIES.size()) {
            consider(files.next());
        }
    }

    private static TrueTypeFont parsed(String ending) throws IOException {
        try (InputStream in = requireNonNull(Fonts.class.getResourceAsStream(BUNDLED + ending))) {
            TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
            font.setEnableGsub(false);
            return font;
        }
    }

    /** The largest first, as they hold the most scripts. */
    private static List<File> installed() {
        return new FontFileFinder()
                .find().stream()
                        .map(File::new)
                        .filter(file -> file.getName().matches("(?i).*\\.tt[fc]"))
                        .sorted(Comparator.comparingLong(File::length)
                                .reversed()
                                .thenComparing(File::getName))
                        .toList();
    }

    private void consider(File file) {
        try {
            List<TrueTypeFont> found = new ArrayList<>();
            if (file.getName().matches("(?i).*c")) {
                TrueTypeCollection collection = new TrueTypeCollection(file);
                open.add(collection);
                collection.processAllFonts(found::add);
            } else {
                found.add(new TTFParser().parse(new RandomAccessReadBufferedFile(file)));
                open.add(found.get(0));
            }
            TrueTypeFont font = found.get(0);
            boolean embeddable = font.getTableMap().containsKey("glyf")
                    && (font.getOS2Windows() == null || (font.getOS2Windows().getFsType() & 0x30F) != 2);
            if (embeddable && cover(font)) {
                font.setEnableGsub(false);
                fonts.add(font);
            }
        } catch (IOException | RuntimeException unreadable) {
            // A font that cannot be read is one that the computer does not have.
        }
    }

    private boolean cover(TrueTypeFont font) throws IOException {
        CmapLookup glyphs = font.getUnicodeCmapLookup();
        return missing.removeIf(c -> glyphs.getGlyphId(c) != 0);
    }

    void register(PdfRendererBuilder builder, PDDocument document) throws IOException {
        for (int i = 0; i < fonts.size(); i++) {
            builder.useFont(new PDFontSupplier(PDType0Font.load(document, fonts.get(i), true)), FAMILIES.get(i));
        }
        builder.useFont(
                new PDFontSupplier(PDType0Font.load(document, bundled.get(1), true)),
                FAMILIES.get(0),
                700,
                FontStyle.NORMAL,
                true);
    }

    /** A character that no font has is written as its number, so that two IDs never look the same. */
    String spelledOut(String text) {
        return missing.isEmpty()
                ? text
                : text.codePoints()
                        .mapToObj(c ->
                                missing.contains(c) ? String.format(Locale.ROOT, "[U+%04X]", c) : Character.toString(c))
                        .collect(Collectors.joining());
    }

    Optional<String> warning() {
        return missing.stream()
                .findFirst()
                .map(
                        c -> "This computer has no TrueType font for " + Words.quote(Character.toString(c))
                                + ", so the PDF gives such characters by their numbers. Install one (on Debian, fonts-wqy-microhei), or print report.html.");
    }

    @Override
    public void close() throws IOException {
        SPARE.add(bundled);
        for (Closeable font : open) {
            font.close();
        }
    }
}
