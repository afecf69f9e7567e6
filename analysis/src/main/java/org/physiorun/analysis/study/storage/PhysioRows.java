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
        byte[] bytes = new byte[BUFFER_BYTES + 1];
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
        int from = 0;
        long digits = 0;
        int point = -1;
        boolean plain = true;
        for (int i = 0; i < end; i++) {
            byte next = bytes[i];
            if (next >= '0' && next <= '9') {
                digits = digits * 10 + (next - '0');
            } else if (next == '.' && point < 0 && i > from) {
                point = i;
            } else if (next != '\t' && next != '\n') {
                plain &= next == '-' && i == from;
            } else {
                boolean last = column == columns.length - 1;
                double value = plain && i > from && bytes[i - 1] >= '0' && i - from <= Decimals.EXACT_DIGITS
                        ? (bytes[from] == '-' ? -1 : 1) * Decimals.scaled(digits, point < 0 ? 0 : i - point - 1)
                        : unusual(new String(bytes, from, i - from, UTF_8));
                digits = 0;
                point = -1;
                plain = true;
                if (last != (bytes[i] == '\n')
                        || (Double.isNaN(value)
                                && !new String(bytes, from, i - from, UTF_8)
                                        .strip()
                                        .equals("n/a"))) {
                    throw BadInput.at(
                            file,
                            row + 1,
                            "this is not a row of " + Words.count(columns.length, "number")
                                    + ". Restore the file from a copy.");
                }
                if (row < columns[column].length) {
                    columns[column][(int) row] = value;
                }
                row += last ? 1 : 0;
                column = last ? 0 : column + 1;
                from = i + 1;
            }
        }
        return from;
    }

    private static double unusual(String cell) {
        return cell.equals("n/a") ? Double.NaN : Decimals.parse(cell, false);
    }
}
