package org.physiorun.reports.tables;

import java.util.List;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.single.FileAnalysis;

/** The values of some files. Of several, each row starts with its file. */
public final class FileTable {
    private final boolean several;
    private final Csv csv;

    public FileTable(boolean several, List<String> headings) {
        this.several = several;
        this.csv = new Csv(cells("file", headings));
    }

    public static FileTable ofValues(boolean several) {
        return new FileTable(several, List.of("index", "value", "unit", "note"));
    }

    private List<String> cells(String file, List<String> rest) {
        return Stream.concat(Stream.of(file).filter(name -> several), rest.stream())
                .toList();
    }

    public void addValues(String file, FileAnalysis analysis) {
        analysis.values()
                .forEach((index, result) -> csv.add(cells(
                        file,
                        List.of(
                                index.name(),
                                Csv.cell(result.number()),
                                index.unit(),
                                String.join("; ", result.notes())))));
    }

    public void addSeries(String file, Index index, TimeSeries series) {
        csv.addSeries(cells(file, List.of(index.name())), series, index.unit());
    }

    public void addFailure(String file, String reason) {
        csv.add(cells(file, List.of("", "", "", reason)));
    }

    public String text() {
        return csv.text();
    }
}
