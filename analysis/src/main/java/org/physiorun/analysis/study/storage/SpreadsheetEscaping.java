package org.physiorun.analysis.study.storage;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.physiorun.analysis.formats.core.Decimals;

/** Keeps users' text from being run as a formula when a table is opened in a spreadsheet. */
public final class SpreadsheetEscaping {
    private static final Pattern FORMULA = Pattern.compile("(?s)'*\\s*[-=+@].+");

    private SpreadsheetEscaping() {}

    /** With an apostrophe before it, if a spreadsheet would otherwise take it for a formula. */
    public static String guarded(String text) {
        return FORMULA.matcher(text).matches() && Double.isNaN(Decimals.parse(text, false)) ? "'" + text : text;
    }

    public static String unguarded(String cell) {
        return cell.startsWith("'") && guarded(cell.substring(1)).equals(cell) ? cell.substring(1) : cell;
    }

    /** One line of a BIDS table. An empty cell is n/a. */
    public static String tsvLine(List<String> cells) {
        return cells.stream()
                        .map(cell -> cell.isBlank() ? "n/a" : cell.strip().replaceAll("\\p{Cntrl}+", " "))
                        .map(cell -> cell.startsWith("\"") ? "\"" + cell.replace("\"", "\"\"") + "\"" : cell)
                        .collect(Collectors.joining("\t"))
                + "\n";
    }
}
