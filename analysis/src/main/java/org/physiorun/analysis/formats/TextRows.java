package org.physiorun.analysis.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Doubles;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Words;

/** Gathers the rows of a text table into its columns. */
final class TextRows {
    private final Path file;
    private final TextLayout layout;
    private final List<Doubles> columns;
    private final ClockText clock = new ClockText();
    private int clockColumn = -1;
    private long values;

    TextRows(Path file, TextLayout layout) {
        this.file = file;
        this.layout = layout;
        this.columns =
                Stream.generate(Doubles::new).limit(layout.numeric().size()).toList();
    }

    /** Reads a whole file, each line as {@code mend} makes it. */
    static List<Track> read(Source source, TextLayout layout, UnaryOperator<String> mend, List<String> warnings)
            throws IOException {
        TextRows rows = new TextRows(source.file(), layout);
        try (BufferedReader reader = source.text()) {
            long number = 0;
            long filled = 0;
            long blanks = 0;
            long innerBlanks = 0;
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                number++;
                if (Source.isBlank(line)) {
                    blanks++;
                } else if (filled++ >= layout.firstRow() && !TextLayout.isComment(line)) {
                    List<String> cells = layout.dialect().cells(mend.apply(line));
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
        return rows.tracks();
    }

    int count() {
        return columns.isEmpty() ? 0 : columns.get(0).size();
    }

    void add(long line, List<String> cells) {
        if (count() == 0) {
            clockColumn = IntStream.range(0, Math.min(cells.size(), columns.size()))
                    .filter(i -> !layout.numeric().get(i) && ClockText.isStamp(cells.get(i)))
                    .findFirst()
                    .orElse(-1);
        }
        values += columns.size();
        if (values > Limits.MOST_SAMPLES) {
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
            if (read && Double.isNaN(value) && !Dialect.isMissing(cells.get(i))) {
                throw BadInput.at(
                        file,
                        line,
                        Words.quote(cells.get(i)) + " is not a number"
                                + (columns.size() > 1 ? " (column " + (i + 1) + ")" : "")
                                + ". Mend it, write n/a for a missing value, or start the line with # to leave it out.");
            }
            columns.get(i).add(value);
        }
        for (int i = columns.size(); i < cells.size(); i++) {
            if (layout.dialect().isNumber(cells.get(i))) {
                throw BadInput.at(
                        file,
                        line,
                        "this row has " + cells.size() + " values, and the others have " + columns.size()
                                + ". Look for a decimal comma, or two rows run together.");
            }
        }
    }

    /** The columns of numbers, and the first one of times of day. */
    List<Track> tracks() {
        List<Track> tracks = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String label = layout.labels().get(i);
            String unit = layout.units().get(i).isEmpty()
                    ? Labels.unit(label)
                    : layout.units().get(i).replaceAll("[()\\[\\]]", "");
            if (layout.numeric().get(i) || i == clockColumn) {
                tracks.add(Track.of(
                        i + 1,
                        label,
                        i == clockColumn ? ClockText.UNIT : unit,
                        layout.rateHz(),
                        columns.get(i).take()));
            }
        }
        return tracks;
    }
}
