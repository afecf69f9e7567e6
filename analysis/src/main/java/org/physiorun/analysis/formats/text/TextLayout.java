package org.physiorun.analysis.formats.text;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.protocols.support.BadInput;

/**
 * Where the table of a text file starts, and what its columns are called.
 *
 * @param firstRow the place of the first row of data among the lines
 * @param numeric which columns hold numbers
 */
public record TextLayout(
        CsvDialect dialect,
        int firstRow,
        List<Boolean> numeric,
        List<String> labels,
        List<String> units,
        OptionalDouble rateHz) {

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");
    private static final Pattern STATED_RATE = Pattern.compile(
            "(?i)(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|\\bfs\\b)(?:\\s*[(\\[]hz[)\\]])?[\"':=,;\\s]{1,6}(\\d+(?:[.,]\\d+)?)\\s*(khz)?");

    public static boolean isComment(String line) {
        String text = line.stripLeading();
        return (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
                || text.startsWith("%")
                || text.startsWith("//");
    }

    /** From the first lines of a file, without the blank ones. */
    public static TextLayout of(Path file, List<String> lines, ReadOptions selection) {
        List<String> plain = lines.stream().filter(line -> !isComment(line)).toList();
        CsvDialect dialect = CsvDialect.of(file, plain, selection);
        List<Boolean> numeric = numericColumns(plain, dialect);
        if (plain.size() > 2) {
            SizeLimits.channels(file, numeric.size());
        }
        int firstClean = IntStream.range(0, lines.size())
                .filter(i -> !isComment(lines.get(i)) && isData(dialect.cells(lines.get(i)), numeric, dialect))
                .findFirst()
                .orElseThrow(() -> BadInput.in(
                        file,
                        "there is no table of numbers in this file. Is it the right one?"
                                + " `physiorun import --help` lists what is read."));
        int firstRow = withFaultyRows(lines, firstClean, dialect);
        List<List<String>> headings = lines.subList(0, firstRow).stream()
                .map(line -> dialect.cells(line.replaceFirst("^\\s*(#|%|//)+ ?", "")))
                .map(cells -> fitted(cells, numeric.size()))
                .filter(cells -> cells.size() == numeric.size())
                .toList();
        List<String> blank = Collections.nCopies(numeric.size(), "");
        List<String> units = last(
                        headings, cells -> cells.stream().allMatch(ColumnLabels::isUnit) && !cells.equals(blank))
                .orElse(blank);
        List<List<String>> named = headings.stream()
                .filter(cells -> !cells.stream().allMatch(ColumnLabels::isUnit))
                .toList();
        List<String> labels = last(
                        named,
                        cells -> cells.stream()
                                .anyMatch(cell -> TrackKind.ofLabel(cell).isPresent()
                                        && (numeric.size() > 1 || cell.length() < 20)))
                .or(() ->
                        last(named, cells -> numeric.size() > 1 || cells.get(0).length() < 20))
                .orElse(blank);
        return new TextLayout(dialect, firstRow, numeric, labels, units, statedRate(lines.subList(0, firstRow)));
    }

    /** Columns of numbers alone, as a program's export announces them. */
    public static TextLayout announced(
            Path file, CsvDialect dialect, int firstRow, List<String> labels, List<String> units, double rateHz) {
        SizeLimits.channels(file, labels.size());
        return new TextLayout(
                dialect,
                firstRow,
                Collections.nCopies(labels.size(), true),
                labels,
                IntStream.range(0, labels.size())
                        .mapToObj(i -> i < units.size() ? units.get(i) : "")
                        .toList(),
                OptionalDouble.of(SizeLimits.rate(file, rateHz)));
    }

    /** A row of numbers under the headings is data even with a fault in it, and must not pass for a title. */
    private static int withFaultyRows(List<String> lines, int firstClean, CsvDialect dialect) {
        int first = firstClean;
        while (first > 0
                && !isComment(lines.get(first - 1))
                && dialect.cells(lines.get(first - 1)).stream().anyMatch(dialect::isNumber)) {
            first--;
        }
        boolean underHeadings = first > 0
                && dialect.cells(lines.get(first - 1)).size()
                        == dialect.cells(lines.get(first)).size()
                && dialect.cells(lines.get(first - 1)).stream()
                        .anyMatch(cell -> ColumnLabels.isTime(cell)
                                || TrackKind.ofLabel(cell).isPresent());
        return underHeadings ? first : firstClean;
    }

    private static List<String> fitted(List<String> cells, int width) {
        return cells.size() > width
                        && cells.subList(width, cells.size()).stream().allMatch(String::isEmpty)
                ? cells.subList(0, width)
                : cells;
    }

    private static Optional<List<String>> last(List<List<String>> rows, Predicate<List<String>> test) {
        return rows.stream().filter(test).reduce((earlier, later) -> later);
    }

    /** Judged on the later lines, which are past any title. A column that is empty so far counts as numbers. */
    private static List<Boolean> numericColumns(List<String> lines, CsvDialect dialect) {
        List<List<String>> rows = lines.subList(lines.size() / 2, lines.size()).stream()
                .map(dialect::cells)
                .filter(cells -> cells.stream().anyMatch(dialect::isNumber))
                .toList();
        if (rows.isEmpty()) {
            return List.of();
        }
        // A column that ends early leaves the later rows shorter than the headings and the first row.
        int width = Math.max(
                (int) Math.ceil(
                        Numbers.median(rows.stream().mapToDouble(List::size).toArray())),
                headedWidth(lines, dialect));
        boolean endsEmpty = rows.stream()
                .allMatch(cells -> cells.size() < width || cells.get(width - 1).isEmpty());
        boolean headed = lines.stream()
                .map(dialect::cells)
                .anyMatch(
                        cells -> cells.size() == width && !cells.get(width - 1).isEmpty());
        return IntStream.range(0, endsEmpty && !headed ? width - 1 : width)
                .mapToObj(column -> 2
                                * rows.stream()
                                        .filter(cells -> column < cells.size() && !isValue(cells.get(column), dialect))
                                        .count()
                        <= rows.size())
                .toList();
    }

    /** 0 unless the first row of numbers has as many as the line above it has names. */
    private static int headedWidth(List<String> lines, CsvDialect dialect) {
        return IntStream.range(1, lines.size())
                .filter(i -> dialect.cells(lines.get(i)).stream().allMatch(dialect::isNumber))
                .limit(1)
                .filter(i -> dialect.separator() != ' '
                        && dialect.cells(lines.get(i - 1)).size()
                                == dialect.cells(lines.get(i)).size()
                        && dialect.cells(lines.get(i - 1)).stream()
                                .noneMatch(cell -> cell.isEmpty() || dialect.isNumber(cell)))
                .map(i -> dialect.cells(lines.get(i)).size())
                .findFirst()
                .orElse(0);
    }

    private static boolean isValue(String cell, CsvDialect dialect) {
        return dialect.isNumber(cell) || CsvDialect.isMissing(cell);
    }

    private static boolean isData(List<String> cells, List<Boolean> numeric, CsvDialect dialect) {
        return cells.size() >= numeric.size()
                && IntStream.range(0, numeric.size()).allMatch(i -> !numeric.get(i) || isValue(cells.get(i), dialect))
                && IntStream.range(0, numeric.size())
                        .anyMatch(i -> numeric.get(i)
                                && (dialect.isNumber(cells.get(i))
                                        || cells.get(i).matches("(?i)nan?|n/a")));
    }

    public static OptionalDouble statedRate(List<String> lines) {
        return lines.stream()
                .flatMap(line -> STATED_RATE.matcher(line).results())
                .mapToDouble(match ->
                        Double.parseDouble(match.group(1).replace(',', '.')) * (match.group(2) == null ? 1 : 1000))
                .filter(rate -> rate > 0 && rate <= ReadOptions.HIGHEST_RATE_HZ)
                .findFirst();
    }
}
