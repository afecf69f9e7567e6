package org.physiorun.analysis.study.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/** Reads the rows of our own physio files straight from their bytes: most of an analysis would otherwise go into making strings. */
final class PhysioRows {
    private static final int BUFFER_BYTES = 1 << 16;
    /** Deflate shrinks nothing further than this, and a value takes two bytes. */
    private static final int MOST_VALUES_A_BYTE = 520;

    private final Path file;
    private final double[][] columns;
    private long row;
    private int column;

    private PhysioRows(Path file, double[][] columns) {
        this.file = file;
        this.columns = columns;
    }

    /** The columns that are not wanted are checked, and come back empty. */
    static double[][] read(Path file, int width, Collection<Integer> wanted, double expectedRows) {
        try {
            TextFile.requireContent(file);
            int length = (int) Math.max(0, Math.min(expectedRows, MOST_VALUES_A_BYTE * (double) Files.size(file)));
            PhysioRows rows = new PhysioRows(
                    file,
                    IntStream.range(0, width)
                            .mapToObj(i -> new double[wanted.contains(i) ? length : 0])
                            .toArray(double[][]::new));
            try (InputStream packed = Files.newInputStream(file);
                    InputStream in = new GZIPInputStream(packed, BUFFER_BYTES)) {
                rows.readAll(in);
            }
            if (rows.row != expectedRows) {
                throw BadInput.in(
                        file,
                        "it has " + rows.row + " rows, and was written with " + Words.exact(expectedRows)
                                + ". Restore it from a copy.");
            }
            return rows.columns;
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    private void readAll(InputStream in) throws IOException {
        byte[] bytes = new byte[BUFFER_BYTES + 2];
        int kept = 0;
        for (int count; (count = in.readNBytes(bytes, kept, BUFFER_BYTES - kept)) > 0; ) {
            int done = cells(bytes, kept + count);
            kept += count - done;
            System.arraycopy(bytes, done, bytes, 0, kept);
        }
        if (kept > 0) {
            bytes[kept] = '\n';
            cells(bytes, kept + 1);
        }
    }

    /** Takes the whole cells, and gives the place after the last. */
    private int cells(byte[] bytes, int end) {
        // This stops the digits, which then need no test of their place.
        bytes[end] = 0;
        int from = 0;
        while (true) {
            int sign = bytes[from] == '-' ? 1 : 0;
            int i = from + sign;
            long digits = 0;
            int point = -1;
            for (; ; i++) {
                int next = bytes[i];
                if (next >= '0' && next <= '9') {
                    digits = digits * 10 + (next - '0');
                } else if (next == '.' && point < 0) {
                    point = i;
                } else {
                    break;
                }
            }
            int plainEnd = i;
            while (i < end && bytes[i] != '\n' && bytes[i] != '\t') {
                i++;
            }
            if (i >= end) {
                return from;
            }
            boolean plain = i == plainEnd && i > from + sign && point != i - 1 && i - from <= Decimals.EXACT_DIGITS;
            double value = plain
                    ? (1 - 2 * sign) * Decimals.scaled(digits, point < 0 ? 0 : i - point - 1)
                    : unusual(new String(bytes, from, i - from, UTF_8));
            double[] values = columns[column];
            if (row < values.length) {
                values[(int) row] = value;
            }
            if ((bytes[i] == '\n') != (++column == columns.length)) {
                throw badRow();
            }
            if (column == columns.length) {
                column = 0;
                row++;
            }
            from = i + 1;
        }
    }

    private double unusual(String cell) {
        if (cell.strip().equals("n/a")) {
            return Double.NaN;
        }
        double value = Decimals.parse(cell, false);
        if (Double.isNaN(value)) {
            throw badRow();
        }
        return value;
    }

    private BadInput badRow() {
        return BadInput.at(
                file,
                row + 1,
                "this is not a row of " + Words.count(columns.length, "number") + ". Restore the file from a copy.");
    }
}
