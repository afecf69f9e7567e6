package org.physiorun.analysis.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Decompression;
import org.physiorun.protocols.support.Words;

/** An Excel workbook. Each sheet is read as the text that it would be saved as, with every digit of its numbers. */
final class ExcelFormat implements Format {
    private static final long MOST_BYTES = 512 << 20;
    private static final int MOST_CHARS = 48 << 20;
    private static final int MOST_ROWS = 1 << 20;
    private static final String OLD_EXCEL = "ÐÏ\021à";

    @Override
    public boolean recognises(FileBytes source) {
        if (!source.head().startsWith(ZipArchive.START)) {
            return source.head().startsWith(OLD_EXCEL);
        }
        try (ZipFile zip = Decompression.zip(source.file())) {
            return zip.getEntry("[Content_Types].xml") != null;
        } catch (IOException damaged) {
            return false;
        }
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        Map<String, FileBytes> sheets = new LinkedHashMap<>();
        for (Map.Entry<String, String> sheet : sheets(source).entrySet()) {
            byte[] bytes = sheet.getValue().getBytes(UTF_8);
            sheets.put(sheet.getKey(), FileBytes.of(source.file(), () -> new ByteArrayInputStream(bytes)));
        }
        return ZipArchive.readParts(source, sheets, selection);
    }

    /** Empty where the file is no workbook. */
    static Optional<String> firstSheet(Path file) {
        try {
            FileBytes source = FileBytes.of(file);
            return new ExcelFormat().recognises(source)
                    ? sheets(source).values().stream().findFirst().or(() -> Optional.of(""))
                    : Optional.empty();
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    /** Those that are not empty, by name, parted by tabs. */
    private static Map<String, String> sheets(FileBytes source) throws IOException {
        if (source.head().startsWith(OLD_EXCEL)) {
            throw BadInput.in(
                    source.file(),
                    "this is an old or password-protected Office file. Save it as .xlsx or CSV, without a password.");
        }
        // The reader below checks no size and no checksum.
        boolean styled;
        try (ZipFile zip = ZipArchive.open(source, MOST_BYTES)) {
            styled = zip.getEntry("xl/styles.xml") != null;
            for (ZipEntry entry : Decompression.entries(zip)) {
                try (InputStream in = Decompression.open(source.file(), zip, entry)) {
                    in.transferTo(OutputStream.nullOutputStream());
                }
            }
        }
        Map<String, String> sheets = new LinkedHashMap<>();
        try (ReadableWorkbook book = new ReadableWorkbook(source.file().toFile(), new ReadingOptions(styled, true))) {
            for (Sheet sheet : book.getSheets().toList()) {
                StringBuilder text = new StringBuilder();
                try (Stream<Row> rows = sheet.openStream()) {
                    AtomicInteger last = new AtomicInteger();
                    rows.forEach(row -> {
                        // A row without cells is not stored.
                        text.append("\n"
                                .repeat(Math.max(
                                        0,
                                        Math.min(MOST_ROWS, row.getRowNum() - last.getAndSet(row.getRowNum()) - 1))));
                        text.append(row.stream().map(ExcelFormat::text).collect(Collectors.joining("\t")))
                                .append('\n');
                        if (text.length() > MOST_CHARS) {
                            throw BadInput.in(
                                    source.file(),
                                    "a sheet of over 48 million characters is too much. Save it as CSV.");
                        }
                    });
                }
                if (!text.toString().isBlank()) {
                    sheets.put(sheet.getName(), text.toString());
                }
            }
        } catch (BadInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw source.damaged("it cannot be read as an Excel workbook");
        }
        return sheets;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        boolean time = cell.getValue() instanceof BigDecimal
                && String.valueOf(cell.getDataFormatString()).matches("(?i).*[hm]\\]?:[ms].*");
        String text = time
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(cell.asDate())
                : cell.getValue() instanceof BigDecimal number
                        ? Words.exact(number.doubleValue())
                        : cell.getText().replaceAll("\\p{Cntrl}+", " ");
        return text.contains("\"") ? "\"" + text.replace("\"", "\"\"") + "\"" : text;
    }
}
