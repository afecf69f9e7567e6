package org.physiorun.analysis.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/**
 * How a text file parts its cells and writes its decimals.
 *
 * @param separator a space stands for any run of blanks
 */
public record CsvDialect(char separator, boolean decimalComma) {
    private static final Pattern ONE_COMMA = Pattern.compile("\\s*[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?\\s*");
    private static final Pattern COMMA_NUMBER = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("-?[1-9]\\d{0,2}([,'’\\h]\\d{3})+(\\.\\d+)?");
    private static final Pattern GROUPED_BY_POINTS =
            Pattern.compile("-?[1-9]\\d{0,2}(([.'’\\h]\\d{3})+,\\d+|(['’\\h]\\d{3})+)");
    private static final Pattern WITH_UNIT = Pattern.compile("([-+−]?\\d[\\d.,]*)\\h*(m?s(?:ec)?|[mµμu]?V|mmHg)");
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "nan", "-nan", "null", "none", "#n/a", "-", "--", "!", "inf", "-inf");

    /**
     * Tells the dialect from the first lines of a file.
     *
     * @param lines without blank lines and comments
     */
    public static CsvDialect of(Path file, List<String> lines, ReadOptions selection) {
        List<String> data = lines.subList(lines.size() / 2, lines.size());
        for (char separator : new char[] {'\t', ';', '|'}) {
            if (most(data, line -> line.indexOf(separator) >= 0)) {
                return withDecimalsOf(lines, separator);
            }
        }
        if (most(data, line -> !unitOf(line.strip()).isEmpty())) {
            return withDecimalsOf(lines, ';');
        }
        if (most(data, line -> ONE_COMMA.matcher(line).matches())) {
            boolean commas = lines.stream()
                    .anyMatch(line -> COMMA_NUMBER.matcher(line.strip()).matches());
            return commas && !commaIsDecimal(file, lines, selection)
                    ? new CsvDialect(',', false)
                    : new CsvDialect(';', commas);
        }
        CsvDialect spaced = withDecimalsOf(lines, ' ');
        boolean spacedNumbers = most(
                data,
                line -> spaced.cells(line).size() > 1
                        && spaced.cells(line).stream().allMatch(cell -> spaced.isNumber(cell) || isMissing(cell)));
        if (!spacedNumbers && most(data, line -> line.contains(",") || line.contains("\""))) {
            return withDecimalsOf(lines, ',');
        }
        return most(data, line -> spaced.cells(line).size() > 1) ? spaced : new CsvDialect(';', false);
    }

    public static CsvDialect withDecimalsOf(List<String> lines, char separator) {
        CsvDialect pointed = new CsvDialect(separator, false);
        List<String> cells = lines.stream()
                .flatMap(line -> pointed.cells(line).stream())
                .map(CsvDialect::withoutUnit)
                .toList();
        long commas = cells.stream()
                .filter(cell -> COMMA_NUMBER.matcher(cell).matches())
                .count();
        long points = cells.stream()
                .filter(cell -> cell.contains(".") && pointed.isNumber(cell))
                .count();
        return new CsvDialect(separator, commas > points);
    }

    /** "812,5" is one number in Berlin and two in Boston. */
    private static boolean commaIsDecimal(Path file, List<String> lines, ReadOptions selection) {
        List<String> rows = lines.stream()
                .map(String::strip)
                .filter(line -> ONE_COMMA.matcher(line).matches())
                .toList();
        List<String> split = rows.stream().filter(row -> row.contains(",")).toList();
        if (rows.size() - split.size() > 2 || split.stream().anyMatch(row -> row.matches(".*,0\\d.*|-0,.*"))) {
            return true;
        }
        int first = lines.stream().map(String::strip).toList().indexOf(rows.get(0));
        if (first > 0) {
            String above = lines.get(first - 1);
            List<String> names = new CsvDialect(',', false).cells(above);
            if (names.size() == 2 || TrackKind.ofLabel(above).isPresent() || ColumnLabels.isTime(above)) {
                return names.size() != 2;
            }
        }
        double[] wholes = split.stream()
                .mapToDouble(row -> Decimals.parse(row.substring(0, row.indexOf(',')), false))
                .toArray();
        boolean counts =
                wholes.length > 20 && IntStream.range(1, wholes.length).allMatch(i -> wholes[i] == wholes[i - 1] + 1);
        if (counts || selection.channel().isPresent()) {
            return false;
        }
        boolean tiny = Arrays.stream(wholes).allMatch(whole -> Math.abs(whole) <= 2);
        if (tiny || selection.as().filter(kind -> kind.channel().isEmpty()).isPresent()) {
            return true;
        }
        throw BadInput.in(
                file,
                Words.quote(split.get(0)) + " could be one number with a decimal comma, or two columns."
                        + " Add a heading line, or say --as intervals or --as beats for one number, or --channel 1 or 2 for a column.");
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** From a cell such as "812 ms". Empty where it has none. */
    static String unitOf(String cell) {
        return cell.isEmpty()
                        || !Character.isLetter(cell.charAt(cell.length() - 1))
                        || !WITH_UNIT.matcher(cell).matches()
                ? ""
                : WITH_UNIT.matcher(cell).replaceFirst("$2");
    }

    private static String withoutUnit(String cell) {
        return unitOf(cell).isEmpty() ? cell : WITH_UNIT.matcher(cell).replaceFirst("$1");
    }

    public double number(String typed) {
        String cell = withoutUnit(typed);
        double value = Decimals.parse(cell, decimalComma);
        return Double.isNaN(value)
                        && (decimalComma ? GROUPED_BY_POINTS : GROUPED_BY_COMMAS)
                                .matcher(cell)
                                .matches()
                ? Decimals.parse(cell.replaceAll(decimalComma ? "[.'’\\h]" : "[,'’\\h]", ""), decimalComma)
                : value;
    }

    public boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    /** The cells of a line, without their quotes and outer blanks. */
    public List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : separator;
            quoted = i < line.length() && quoted != (c == '"');
            if (!quoted && (c == separator || (separator == ' ' && c == '\t'))) {
                String cell = line.substring(from, i).strip();
                if (separator != ' ' || !cell.isEmpty()) {
                    cells.add(unquoted(cell));
                }
                from = i + 1;
            }
        }
        return cells;
    }

    private static String unquoted(String cell) {
        boolean quoted = cell.length() > 1
                && (cell.charAt(0) == '"' || cell.charAt(0) == '\'')
                && cell.charAt(cell.length() - 1) == cell.charAt(0);
        return quoted
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
                : cell;
    }
}
