package org.physiorun.analysis.formats.edf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.protocols.support.Words;

/**
 * The header of an EDF or BDF file.
 *
 * @param width bytes a sample
 * @param records as many as the file really holds
 */
record EdfHeader(int width, int records, double recordSeconds, int recordBytes, List<Entry> signals) {
    static final int BLOCK = 256;

    /**
     * One signal.
     *
     * @param offset where its samples start in a record
     */
    record Entry(
            String label,
            String unit,
            double physicalMin,
            double physicalMax,
            double digitalMin,
            double digitalMax,
            int perRecord,
            int offset) {
        boolean isAnnotations() {
            return label.matches("[EB]DF Annotations");
        }

        boolean isCalibrated() {
            return digitalMax > digitalMin && Math.abs(physicalMax - physicalMin) > 0;
        }
    }

    static EdfHeader read(FileBytes source, ByteBuffer bytes, Consumer<String> warn) {
        double count = number(bytes, 252, 4);
        SizeLimits.channels(source.file(), (long) count);
        if (!(count >= 1) || bytes.limit() < BLOCK * (count + 1)) {
            throw source.damaged("its header ends before its signals do");
        }
        int n = (int) count;
        int width = bytes.get(0) == -1 ? 3 : 2;
        List<Entry> signals = new ArrayList<>();
        long offset = 0;
        for (int i = 0; i < n; i++) {
            double perRecord = number(bytes, BLOCK + 216 * n + 8 * i, 8);
            if (!(perRecord >= 0
                    && perRecord == Math.rint(perRecord)
                    && offset + perRecord * width <= SizeLimits.MOST_BYTES)) {
                throw source.damaged("its header does not say how many samples signal " + (i + 1) + " has");
            }
            signals.add(new Entry(
                    text(bytes, BLOCK + 16 * i, 16),
                    text(bytes, BLOCK + 96 * n + 8 * i, 8),
                    number(bytes, BLOCK + 104 * n + 8 * i, 8),
                    number(bytes, BLOCK + 112 * n + 8 * i, 8),
                    number(bytes, BLOCK + 120 * n + 8 * i, 8),
                    number(bytes, BLOCK + 128 * n + 8 * i, 8),
                    (int) perRecord,
                    (int) offset));
            offset += ((long) perRecord) * width;
        }
        long held = offset == 0 ? 0 : (bytes.limit() - BLOCK * (n + 1L)) / offset;
        if (held == 0) {
            throw source.damaged("it has no whole record of data");
        }
        double announced = number(bytes, 236, 8);
        if (announced != held) {
            warn.accept(
                    announced > 0
                            ? "its header announces " + Words.exact(announced) + " records, and it holds " + held
                                    + ", which are read."
                            : "it was not closed when recording ended. Its " + Words.count(held, "whole record")
                                    + " are read.");
        }
        return new EdfHeader(width, (int) held, number(bytes, 244, 8), (int) offset, signals);
    }

    /** Where a signal's samples of a record start in the file. */
    int at(int record, Entry signal) {
        return BLOCK * (signals.size() + 1) + record * recordBytes + signal.offset;
    }

    private static String text(ByteBuffer bytes, int from, int length) {
        return FileBytes.string(bytes, from, length).replace('\0', ' ').strip();
    }

    private static double number(ByteBuffer bytes, int from, int length) {
        return Decimals.parse(text(bytes, from, length).replace(',', '.'), false);
    }
}
