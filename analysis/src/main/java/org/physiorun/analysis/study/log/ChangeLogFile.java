package org.physiorun.analysis.study.log;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.study.storage.Keys;
import org.physiorun.analysis.study.storage.SpreadsheetEscaping;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;

/** The text of changes.tsv. A line that cannot be read costs only its own entry. */
final class ChangeLogFile {
    /** The key comes last, so that a line that was cut short is known by it. */
    private static final List<String> COLUMNS = List.of(
            "time", "action", "subject", "former", "what", "reason", "runs", "people", "column", "from", "to", "key");

    private final Path file;
    private final List<Change> changes = new ArrayList<>();
    private final List<String> damage = new ArrayList<>();

    private ChangeLogFile(Path file) {
        this.file = file;
    }

    static ChangeLog read(Path file) {
        ChangeLogFile reader = new ChangeLogFile(file);
        if (Files.exists(file)) {
            try {
                reader.readAll(TextFile.read(file));
            } catch (BadInput unreadable) {
                reader.damage.add(unreadable.getMessage());
            }
        }
        return new ChangeLog(UnkeyedChanges.withKeys(reader.changes), reader.damage);
    }

    private void readAll(String text) {
        try {
            NamedTable table = NamedTable.parse(file, text, "runs");
            table.rows().forEach(row -> take(table, row, row.line()));
        } catch (BadInput somewhere) {
            List<String> lines = text.lines().toList();
            NamedTable.parse(file, lines.isEmpty() ? "" : lines.get(0), "runs");
            IntStream.range(1, lines.size()).forEach(i -> readLine(lines.get(0), lines.get(i), i + 1L));
        }
    }

    private void readLine(String headings, String line, long number) {
        try {
            NamedTable table = NamedTable.parse(file, headings + "\n" + line, "runs");
            table.rows().forEach(row -> take(table, row, number));
        } catch (BadInput unreadable) {
            damaged(number);
        }
    }

    private void take(NamedTable table, NamedTable.Row row, long number) {
        UnaryOperator<String> cell = column ->
                table.text(row, column).map(SpreadsheetEscaping::unguarded).orElse("");
        Optional<Change.Action> action = Arrays.stream(Change.Action.values())
                .filter(each -> each.name().equalsIgnoreCase(cell.apply("action")))
                .findFirst();
        if (action.isEmpty() || (table.has("key") && !Keys.isKey(cell.apply("key")))) {
            damaged(number);
            return;
        }
        changes.add(new Change(
                cell.apply("key"),
                cell.apply("time"),
                action.get(),
                words(cell.apply("people")),
                words(cell.apply("runs")),
                cell.apply("subject"),
                cell.apply("former"),
                cell.apply("column"),
                cell.apply("from"),
                cell.apply("to"),
                cell.apply("what"),
                cell.apply("reason")));
    }

    private void damaged(long line) {
        damage.add(BadInput.at(
                        file,
                        line,
                        "this is not a change that physiorun knows. Restore the file from a copy, or update physiorun.")
                .getMessage());
    }

    private static List<String> words(String cell) {
        return Stream.of(cell.split("\\s+", -1)).filter(word -> !word.isEmpty()).toList();
    }

    static String text(List<Change> changes) {
        return SpreadsheetEscaping.tsvLine(COLUMNS)
                + changes.stream()
                        .map(change -> SpreadsheetEscaping.tsvLine(Stream.of(
                                        change.time(),
                                        change.action().name().toLowerCase(Locale.ROOT),
                                        change.subject(),
                                        change.former(),
                                        change.what(),
                                        change.reason(),
                                        String.join(" ", change.runs()),
                                        String.join(" ", change.people()),
                                        change.column(),
                                        change.from(),
                                        change.to(),
                                        change.key())
                                .map(SpreadsheetEscaping::guarded)
                                .toList()))
                        .collect(Collectors.joining());
    }
}
