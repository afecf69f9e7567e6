package org.physiorun.reports.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A table of results, with what each of its columns means. The CSV files and the workbook are made from these. */
public record ResultTable(String name, String about, List<Column> columns, List<List<String>> rows) {
    /** A cell of a numeric column is a number with a decimal point, or empty. */
    public record Column(String name, boolean numeric, String meaning) {}

    /** Declares a sheet column by column, each with how its cell comes from a row. */
    static final class Of<T> {
        private final List<Column> columns = new ArrayList<>();
        private final List<Function<T, String>> cells = new ArrayList<>();

        Of<T> text(String name, String meaning, Function<T, String> cell) {
            columns.add(new Column(name, false, meaning));
            cells.add(cell);
            return this;
        }

        Of<T> number(String name, String meaning, Function<T, OptionalDouble> cell) {
            columns.add(new Column(name, true, meaning));
            cells.add(cell.andThen(Csv::cell));
            return this;
        }

        Of<T> figure(String name, String meaning, ToDoubleFunction<T> cell) {
            return number(name, meaning, row -> OptionalDouble.of(cell.applyAsDouble(row)));
        }

        ResultTable sheet(String name, String about, Stream<T> rows) {
            return new ResultTable(
                    name,
                    about,
                    List.copyOf(columns),
                    rows.map(row -> cells.stream().map(cell -> cell.apply(row)).toList())
                            .toList());
        }
    }

    public String csv() {
        Csv csv = new Csv(columns.stream().map(Column::name).toList());
        rows.forEach(csv::add);
        return csv.text();
    }
}
