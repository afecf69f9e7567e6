package org.physiorun.reports.tables;

import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.csv.CSVFormat;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.study.storage.SpreadsheetEscaping;
import org.physiorun.protocols.support.Words;

/** A CSV table that is built row by row. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private final StringBuilder text = new StringBuilder();

    public Csv(List<String> headings) {
        add(headings);
    }

    public void add(List<String> cells) {
        text.append(line(cells)).append('\n');
    }

    /** A row for each point: these cells, then its time, its value and the unit. */
    public void addSeries(List<String> cells, TimeSeries series, String unit) {
        String before = line(cells) + ",";
        String after = "," + line(List.of(unit)) + "\n";
        for (int i = 0; i < series.times().length; i++) {
            if (Double.isFinite(series.values()[i])) {
                Decimals.append(text.append(before), Math.rint(series.times()[i] * 1e6) / 1e6);
                text.append(',').append(series.values()[i]).append(after);
            }
        }
    }

    private static String line(List<String> cells) {
        return FORMAT.format(cells.stream().map(SpreadsheetEscaping::guarded).toArray());
    }

    public static String cell(OptionalDouble value) {
        return value.isPresent() ? Words.exact(value.getAsDouble()) : "";
    }

    public String text() {
        return text.toString();
    }
}
