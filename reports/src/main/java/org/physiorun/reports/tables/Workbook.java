package org.physiorun.reports.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Worksheet;
import org.physiorun.analysis.group.StudyResults;

/** The tables as one Excel file, with a dictionary. Text is stored as text, so none of it is ever a formula. */
public final class Workbook {
    private static final int MOST_CHARS = 32_000;
    private static final int MOST_COLUMNS = 16_384;
    private static final int MOST_ROWS = 1_048_575;

    private Workbook() {}

    public static void write(StudyResults results, OutputStream out) throws IOException {
        ValueSheets values = new ValueSheets(results);
        TestSheets tests = new TestSheets(results);
        List<Sheet> sheets = List.of(
                values.indices(),
                values.wide(),
                tests.tests(),
                tests.power(),
                values.quality(),
                values.answers(),
                values.settings());
        org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "physiorun", "1.0");
        for (Sheet sheet : sheets) {
            if (fits(sheet)) {
                add(book.newWorksheet(sheet.name()), sheet);
            }
        }
        add(book.newWorksheet("dictionary"), dictionary(results, sheets));
        book.finish();
    }

    private static boolean fits(Sheet sheet) {
        return sheet.columns().size() <= MOST_COLUMNS && sheet.rows().size() <= MOST_ROWS;
    }

    private static Sheet dictionary(StudyResults results, List<Sheet> sheets) {
        Stream<List<String>> columns = sheets.stream()
                .flatMap(sheet -> Stream.concat(
                        Stream.of(List.of(
                                sheet.name(),
                                "",
                                fits(sheet)
                                        ? sheet.about()
                                        : "Left out: it is too large for a workbook. Use the CSV files.")),
                        sheet.columns().stream()
                                .map(column -> List.of(sheet.name(), column.name(), column.meaning()))));
        Stream<List<String>> indices = results.indices().stream()
                .map(index -> List.of(
                        "(an index)",
                        index.name(),
                        index.label() + ", in " + index.unit() + ". " + index.meaning() + " " + index.method()));
        return new Sheet.Of<List<String>>()
                .text("sheet", "", row -> row.get(0))
                .text("name", "", row -> row.get(1))
                .text("meaning", "", row -> row.get(2))
                .sheet(
                        "dictionary",
                        "",
                        Stream.of(
                                        Stream.of(List.of(
                                                "(the study)",
                                                results.protocol().name(),
                                                results.protocol().title())),
                                        columns,
                                        indices)
                                .flatMap(rows -> rows));
    }

    private static void add(Worksheet page, Sheet sheet) throws IOException {
        for (int c = 0; c < sheet.columns().size(); c++) {
            page.value(0, c, sheet.columns().get(c).name());
            page.style(0, c).bold().set();
            for (int r = 0; r < sheet.rows().size(); r++) {
                String cell = sheet.rows().get(r).get(c);
                if (sheet.columns().get(c).numeric() && !cell.isEmpty()) {
                    page.value(r + 1, c, Double.parseDouble(cell));
                } else if (!cell.isEmpty()) {
                    page.value(r + 1, c, cell.length() > MOST_CHARS ? cell.substring(0, MOST_CHARS) + "…" : cell);
                }
            }
        }
        page.freezePane(0, 1);
        page.finish();
    }
}
