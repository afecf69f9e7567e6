package org.physiorun.analysis.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.physiorun.analysis.data.Doubles;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.TextFile;
import org.physiorun.protocols.text.Words;

/** Text with a column for each channel. Interval lists and beat times are the case of one column. */
final class DelimitedText implements Format {
    private static final int PROBED_LINES = 400;
    private static final int ONE_ROW_LIST = 10;

    @Override
    public boolean recognises(Path file) {
        return true;
    }

    @Override
    public Contents read(Path file, Selection selection) throws IOException {
        TextLayout layout = TextLayout.of(file, probe(file), selection);
        List<String> warnings = new ArrayList<>();
        List<Doubles> columns = readColumns(file, layout, warnings);
        List<Track> tracks = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String label = layout.labels().get(i);
            String unit = layout.units().get(i).isEmpty()
                    ? Labels.unit(label)
                    : layout.units().get(i).replaceAll("[()\\[\\]]", "");
            if (layout.numeric().get(i)) {
                tracks.add(new Track(
                        i + 1, label, unit, layout.rateHz(), columns.get(i).take()));
            }
        }
        if (tracks.size() > ONE_ROW_LIST && tracks.get(0).values().length == 1) {
            double[] row =
                    tracks.stream().mapToDouble(track -> track.values()[0]).toArray();
            return new Contents(List.of(new Track(1, "", "", layout.rateHz(), row)), Optional.empty(), warnings);
        }
        Optional<Track> time = tracks.size() < 2 ? Optional.empty() : timeColumn(tracks);
        time.ifPresent(tracks::remove);
        return new Contents(tracks, time, warnings);
    }

    private static List<String> probe(Path file) throws IOException {
        try (BufferedReader reader = TextFile.open(file)) {
            List<String> lines = new ArrayList<>();
            for (String line = reader.readLine();
                    line != null && lines.size() < PROBED_LINES;
                    line = reader.readLine()) {
                if (!isBlank(line)) {
                    lines.add(line);
                }
            }
            return lines;
        }
    }

    private static boolean isBlank(String line) {
        return line.isBlank() || line.equals("\u001A");
    }

    private static List<Doubles> readColumns(Path file, TextLayout layout, List<String> warnings) throws IOException {
        List<Doubles> columns =
                Stream.generate(Doubles::new).limit(layout.numeric().size()).toList();
        try (BufferedReader reader = TextFile.open(file)) {
            long number = 0;
            long filled = 0;
            long blanks = 0;
            long innerBlanks = 0;
            long emptyRows = 0;
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                number++;
                if (isBlank(line)) {
                    blanks++;
                } else if (filled++ >= layout.firstRow() && !TextLayout.isComment(line)) {
                    List<String> cells = layout.dialect().cells(line);
                    if (cells.stream().allMatch(String::isEmpty)) {
                        emptyRows++;
                        continue;
                    }
                    innerBlanks += columns.get(0).size() > 0 ? blanks + emptyRows : 0;
                    blanks = 0;
                    emptyRows = 0;
                    addRow(file, number, cells, layout, columns);
                }
            }
            if (innerBlanks > 0 && innerBlanks < columns.get(0).size() - 1) {
                warnings.add(Words.count(innerBlanks, "empty row")
                        + " among the data skipped. Write n/a where a value is missing.");
            }
        }
        return columns;
    }

    private static void addRow(Path file, long line, List<String> cells, TextLayout layout, List<Doubles> columns) {
        for (int i = 0; i < columns.size(); i++) {
            boolean read = i < cells.size() && layout.numeric().get(i);
            double value = read ? layout.dialect().number(cells.get(i)) : Double.NaN;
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

    /** The column named as time or, where no column has a name, a first one that climbs through fractions. */
    private static Optional<Track> timeColumn(List<Track> tracks) {
        Track first = tracks.get(0);
        return tracks.stream()
                .filter(track -> Labels.isTime(track.label()))
                .findFirst()
                .or(() -> Optional.of(first)
                        .filter(track -> track.label().isEmpty()
                                && BeatLists.rises(track.values())
                                && Arrays.stream(track.values()).anyMatch(value -> value != Math.rint(value))));
    }
}
