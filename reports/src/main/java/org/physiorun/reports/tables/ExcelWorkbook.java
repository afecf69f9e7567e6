package org.physiorun.reports.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Worksheet;
import org.physiorun.analysis.group.StudyResults;

/** The tables as one Excel file, with a dictionary. Text is stored as text, so none of it is ever a formula. */
public final class ExcelWorkbook {
    private static final int MOST_CHARS = 32_000;
    private static final int MOST_COLUMNS = 16_384;
    private static final int MOST_ROWS = 1_048_575;

    private ExcelWorkbook() {}

    public static void write(StudyResults results, OutputStream out) throws IOException {
        IndexValueTables values = new IndexValueTables(results);
        TestResultTables tests = new TestResultTables(results);
        List<ResultTable> tables = List.of(
                values.indices(),
                values.wide(),
                tests.tests(),
                tests.power(),
                tests.robustness(),
                values.quality(),
                values.answers(),
                values.settings());
        org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "physiorun", "1.0");
        for (ResultTable table : tables) {
            if (fits(table)) {
                add(book.newWorksheet(table.name()), table);
            }
        }
        add(book.newWorksheet("dictionary"), dictionary(results, tables));
        book.finish();
    }

    private static boolean fits(ResultTable table) {
        return table.columns().size() <= MOST_COLUMNS && table.rows().size() <= MOST_ROWS;
    }

    private static ResultTable dictionary(StudyResults results, List<ResultTable> tables) {
        Stream<List<String>> columns = tables.stream()
                .flatMap(table -> Stream.concat(
                        Stream.of(List.of(
                                table.name(),
                                "",
                                fits(table)
                                        ? table.about()
                                        : "Left out: it is too large for a workbook. Use the CSV files.")),
                        table.columns().stream()
                                .map(column -> List.of(table.name(), column.name(), column.meaning()))));
        Stream<List<String>> indices = results.indices().stream()
                .map(index -> List.of(
                        "(an index)",
                        index.name(),
                        index.label() + ", in " + index.unit() + ". " + index.meaning() + " "
                                + index.method(results.protocol().analysis().settings())));
        return new ResultTable.Of<List<String>>()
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

    private static void add(Worksheet page, ResultTable table) throws IOException {
        for (int c = 0; c < table.columns().size(); c++) {
            page.value(0, c, table.columns().get(c).name());
            page.style(0, c).bold().set();
            for (int r = 0; r < table.rows().size(); r++) {
                String cell = table.rows().get(r).get(c);
                if (table.columns().get(c).numeric() && !cell.isEmpty()) {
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
