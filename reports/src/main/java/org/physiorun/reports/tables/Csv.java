package org.physiorun.reports.tables;

import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.csv.CSVFormat;
import org.physiorun.analysis.study.Cells;
import org.physiorun.protocols.text.Words;

/** A CSV table that is built row by row. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private final StringBuilder text = new StringBuilder();

    public Csv(List<String> headings) {
        add(headings);
    }

    public void add(List<String> cells) {
        text.append(FORMAT.format(cells.stream().map(Cells::guarded).toArray())).append('\n');
    }

    public static String cell(OptionalDouble value) {
        return value.isPresent() ? Words.exact(value.getAsDouble()) : "";
    }

    public String text() {
        return text.toString();
    }
}
