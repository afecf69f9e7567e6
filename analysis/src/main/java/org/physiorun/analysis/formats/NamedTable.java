package org.physiorun.analysis.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/**
 * A small table of text with a heading row, such as a manifest, in any common separator and encoding.
 *
 * @param columns as they were typed
 */
public record NamedTable(Path file, List<String> columns, List<Row> rows) {
    /** One row. It has a cell, perhaps empty, for each column. */
    public record Row(long line, List<String> cells) {}

    /** Reads from the first line that has this column on, so a title may stand above it. */
    public static NamedTable read(Path file, String keyColumn) {
        return read(file, keyColumn, "Is it the right file?");
    }

    /** With advice for a file that lacks the column. */
    public static NamedTable read(Path file, String keyColumn, String advice) {
        return parse(file, text(file), keyColumn, advice);
    }

    /** For the text of a file that has been read already. */
    public static NamedTable parse(Path file, String text, String keyColumn) {
        return parse(file, text, keyColumn, "Restore the file from a copy.");
    }

    private static NamedTable parse(Path file, String text, String keyColumn, String advice) {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            for (char separator : new char[] {'\t', ';', ','}) {
                if (new CsvDialect(separator, false)
                                .cells(lines.get(i)).stream().anyMatch(keyColumn::equalsIgnoreCase)
                        && (lines.get(i).indexOf(separator) >= 0 || separator == ',')) {
                    return parse(file, String.join("\n", lines.subList(i, lines.size())), i, separator);
                }
            }
        }
        throw BadInput.in(file, "no line of headings has a column \"" + keyColumn + "\". " + advice);
    }

    static String text(Path file) {
        return ExcelFormat.firstSheet(file).orElseGet(() -> TextFile.read(file));
    }

    private static NamedTable parse(Path file, String text, int linesAbove, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
        List<Row> rows = new ArrayList<>();
        long line = linesAbove + 1L;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                String[] cells = record.values();
                boolean blank = true;
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = cells[i].strip();
                    blank &= cells[i].isEmpty();
                }
                if (!blank) {
                    rows.add(new Row(line, List.of(cells)));
                }
                line = linesAbove + 1L + parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException e) {
            throw BadInput.at(file, line, "a quotation mark is not closed, or text follows it. Fix the line.");
        }
        List<String> columns = rows.get(0).cells();
        return new NamedTable(
                file,
                columns,
                rows.stream()
                        .skip(1)
                        .map(row -> fitted(file, row, columns.size()))
                        .toList());
    }

    private static Row fitted(Path file, Row row, int width) {
        if (row.cells.size() == width) {
            return row;
        }
        if (row.cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())
                && !row.cells.get(0).startsWith("#")) {
            throw BadInput.at(
                    file,
                    row.line,
                    "this row has " + row.cells.size() + " cells under " + width
                            + " headings. Put quotes around a cell that holds the separator.");
        }
        return new Row(
                row.line,
                Stream.concat(row.cells.stream(), Stream.generate(() -> ""))
                        .limit(width)
                        .toList());
    }

    public boolean has(String column) {
        return columns.stream().anyMatch(column::equalsIgnoreCase);
    }

    /** Empty where there is no such column, or the cell is empty or n/a. */
    public Optional<String> text(Row row, String column) {
        for (int i = 0; i < columns.size(); i++) {
            String cell = row.cells.get(i);
            if (columns.get(i).equalsIgnoreCase(column) && !cell.isEmpty() && !cell.equals("n/a")) {
                return Optional.of(cell);
            }
        }
        return Optional.empty();
    }

    /** With a decimal point or a decimal comma. */
    public OptionalDouble number(Row row, String column) {
        return number(row, column, "");
    }

    /** The cell may end in the column's unit. */
    public OptionalDouble number(Row row, String column, String unit) {
        Optional<String> text = text(row, column)
                .map(cell -> !unit.isEmpty()
                                && cell.regionMatches(true, cell.length() - unit.length(), unit, 0, unit.length())
                        ? cell.replaceFirst("(?i)(?<=\\d)\\h*" + unit + "$", "")
                        : cell);
        if (text.isEmpty()) {
            return OptionalDouble.empty();
        }
        double value = Decimals.parse(text.get(), text.get().contains(","));
        if (Double.isNaN(value)) {
            throw BadInput.at(
                    file,
                    row.line,
                    Words.quote(text.get()) + " under \"" + column + "\" is not a number. Write the number alone"
                            + (unit.isEmpty() ? ", without a unit." : ", in " + unit + "."));
        }
        return OptionalDouble.of(value);
    }
}
