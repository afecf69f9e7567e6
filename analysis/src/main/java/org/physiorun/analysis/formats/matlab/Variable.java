package org.physiorun.analysis.formats.matlab;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.DecodedOnce;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.protocols.support.BadInput;

/**
 * A named array of numbers or of texts.
 *
 * @param name with the structures that hold it, such as {@code data.ecg}
 * @param numbers decodes the values, column by column
 */
record Variable(String name, int rows, int columns, Supplier<double[]> numbers, List<String> texts) {
    /** How deep structures are followed. */
    static final int MOST_LEVELS = 6;

    static final int MOST_VARIABLES = 20_000;

    static Variable ofNumbers(String name, int rows, int columns, Supplier<double[]> decoder) {
        return new Variable(
                name,
                rows,
                columns,
                new DecodedOnce(() ->
                        Arrays.stream(decoder.get()).map(BinaryNumbers::finite).toArray()),
                List.of());
    }

    static Variable ofTexts(String name, List<String> texts) {
        return new Variable(name, 0, 0, () -> new double[0], texts);
    }

    /** A character array, with a text in each row. */
    Variable asTexts() {
        return ofTexts(
                name,
                IntStream.range(0, columns == 0 ? 0 : rows)
                        .mapToObj(row -> IntStream.range(0, columns)
                                .mapToObj(column -> String.valueOf((char) at(row, column)))
                                .collect(Collectors.joining())
                                .replace('\0', ' ')
                                .strip())
                        .toList());
    }

    /** A cell array of texts alone is one variable. */
    static List<Variable> ofCells(String name, List<Variable> cells) {
        return !cells.isEmpty() && cells.stream().allMatch(cell -> cell.texts.size() == 1)
                ? List.of(ofTexts(
                        name, cells.stream().map(cell -> cell.texts.get(0)).toList()))
                : cells;
    }

    static void limit(FileBytes source, int count) {
        if (count > MOST_VARIABLES) {
            throw BadInput.in(
                    source.file(),
                    "it holds over " + MOST_VARIABLES
                            + " variables. Save the signals and their rate in a file of their own.");
        }
    }

    double at(int row, int column) {
        return numbers.get()[column * rows + row];
    }

    boolean isScalar() {
        return rows == 1 && columns == 1;
    }

    /** The structures that hold it, with the dot after them. */
    String holder() {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    /** Its own name, in lower case and with spaces between the words. */
    String words() {
        return ColumnLabels.words(spaced(name.substring(holder().length())));
    }

    static String spaced(String name) {
        return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ");
    }

    /** Samples lie along the longer side. */
    int length() {
        return Math.max(rows, columns);
    }

    int channels() {
        return Math.min(rows, columns);
    }

    double[] channel(int index) {
        double[] all = numbers.get();
        return channels() == 1
                ? all
                : IntStream.range(0, length())
                        .mapToDouble(i -> all[rows >= columns ? index * rows + i : i * rows + index])
                        .toArray();
    }
}
