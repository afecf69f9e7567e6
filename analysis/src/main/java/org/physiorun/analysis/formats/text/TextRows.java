package org.physiorun.analysis.formats.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.timing.TimestampParser;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** Gathers the rows of a text table into its columns. */
public final class TextRows {
    private static final int MOST_SOURCES = 64;

    private final Path file;
    private final TextLayout layout;
    private final List<DoubleList> columns;
    private final TimestampParser clock = new TimestampParser();
    private final int sourceColumn;
    private final Map<String, BitSet> sources = new LinkedHashMap<>();
    private final Map<Integer, String> unitsInCells = new HashMap<>();
    private int rowCount;
    private int clockColumn = -1;
    private long values;

    public TextRows(Path file, TextLayout layout) {
        this.file = file;
        this.layout = layout;
        this.columns =
                Stream.generate(DoubleList::new).limit(layout.numeric().size()).toList();
        this.sourceColumn = IntStream.range(0, columns.size())
                .filter(i -> ColumnLabels.isSource(layout.labels().get(i))
                        || (ColumnLabels.isRowKind(layout.labels().get(i))
                                && !layout.numeric().get(i)
                                && layout.labels().stream().anyMatch("value"::equalsIgnoreCase)))
                .findFirst()
                .orElse(-1);
    }

    /** Reads a whole file, each line as {@code rewrite} makes it. */
    public static List<Track> read(
            FileBytes source, TextLayout layout, UnaryOperator<String> rewrite, List<String> warnings)
            throws IOException {
        return gather(source, layout, rewrite, warnings).tracks();
    }

    static TextRows gather(FileBytes source, TextLayout layout, UnaryOperator<String> rewrite, List<String> warnings)
            throws IOException {
        TextRows rows = new TextRows(source.file(), layout);
        try (BufferedReader reader = source.text()) {
            long number = 0;
            long filled = 0;
            long blanks = 0;
            long innerBlanks = 0;
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                number++;
                if (FileBytes.isBlank(line)) {
                    blanks++;
                } else if (filled++ >= layout.firstRow() && !TextLayout.isComment(line)) {
                    List<String> cells = layout.dialect().cells(rewrite.apply(line));
                    if (cells.stream().allMatch(String::isEmpty)) {
                        blanks++;
                        continue;
                    }
                    innerBlanks += rows.count() > 0 ? blanks : 0;
                    blanks = 0;
                    rows.add(number, cells);
                }
            }
            if (innerBlanks > 0 && innerBlanks < rows.count() - 1) {
                warnings.add(Words.count(innerBlanks, "empty row")
                        + " among the data skipped. Write n/a where a value is missing.");
            }
        }
        return rows;
    }

    public int count() {
        return rowCount;
    }

    public void add(long line, List<String> cells) {
        if (count() == 0) {
            clockColumn = IntStream.range(0, Math.min(cells.size(), columns.size()))
                    .filter(i -> !layout.numeric().get(i) && TimestampParser.isStamp(cells.get(i)))
                    .findFirst()
                    .orElse(-1);
        }
        if (sourceColumn >= 0 && sourceColumn < cells.size() && sources.size() <= MOST_SOURCES) {
            sources.computeIfAbsent(cells.get(sourceColumn), name -> new BitSet())
                    .set(rowCount);
        }
        rowCount++;
        values += columns.size();
        if (values > SizeLimits.MOST_SAMPLES) {
            throw BadInput.at(
                    file,
                    line,
                    "over 400 million numbers are too many for one text file. Split it, or export fewer channels.");
        }
        for (int i = 0; i < columns.size(); i++) {
            boolean read = i < cells.size() && layout.numeric().get(i);
            double value = read
                    ? layout.dialect().number(cells.get(i))
                    : i == clockColumn && i < cells.size() ? clock.next(cells.get(i)) : Double.NaN;
            if (read && Double.isNaN(value) && !CsvDialect.isMissing(cells.get(i))) {
                throw BadInput.at(
                        file,
                        line,
                        Words.quote(cells.get(i)) + " is not a number"
                                + (columns.size() > 1 ? " (column " + (i + 1) + ")" : "")
                                + ". Fix it, write n/a for a missing value, or start the line with # to leave it out.");
            }
            String unit = read ? CsvDialect.unitOf(cells.get(i)) : "";
            if (!unit.isEmpty() && !unit.equals(unitsInCells.computeIfAbsent(i, column -> unit))) {
                throw BadInput.at(
                        file,
                        line,
                        Words.quote(cells.get(i)) + " is not in " + unitsInCells.get(i)
                                + ", as the values above it are. Give the whole column one unit.");
            }
            columns.get(i).add(value);
        }
        for (int i = columns.size(); i < cells.size(); i++) {
            if (layout.dialect().isNumber(cells.get(i))) {
                throw BadInput.at(
                        file,
                        line,
                        "this row has " + cells.size() + " values, and the others have " + columns.size()
                                + ". Look for a decimal comma, a thousands separator, or two rows run together.");
            }
        }
    }

    /** The columns of numbers, and the first one of times of day. */
    public List<Track> tracks() {
        List<Track> tracks = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String label = layout.labels().get(i);
            String unit = layout.units().get(i).isEmpty()
                    ? ColumnLabels.unit(label)
                    : layout.units().get(i).replaceAll("[()\\[\\]]", "");
            if (layout.numeric().get(i) || i == clockColumn) {
                tracks.add(Track.of(
                        i + 1,
                        label,
                        i == clockColumn ? Track.CLOCK_UNIT : unitsInCells.getOrDefault(i, unit),
                        layout.rateHz(),
                        columns.get(i).take()));
            }
        }
        return tracks;
    }

    /** The rows of each device or person, where a column names several. Otherwise all the rows, under no name. */
    Map<String, BitSet> bySource() {
        BitSet all = new BitSet();
        all.set(0, rowCount);
        // A column that has another value in most rows is a row's number, or a signal.
        boolean several = sources.size() > 1
                && sources.size() <= MOST_SOURCES
                && rowCount >= 10 * sources.size()
                && columns.size() > 2
                && !(layout.numeric().get(sourceColumn)
                        && layout.labels().get(sourceColumn).matches("(?i)sensor|signal|channel"));
        return several ? sources : Map.of("", all);
    }
}
