package org.physiorun.analysis.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.Words;

/** participants.tsv. Columns that the user has added are kept. */
final class Participants {
    static final String FILE = "participants.tsv";
    private static final String KEY = "participant_id";
    private static final String TYPED = "subject";
    static final String EMPTY = Cells.tsvLine(List.of(KEY, TYPED));

    private Participants() {}

    static Sidecar sidecar() {
        return new Sidecar().put(TYPED, new Sidecar().put("Description", "The participant's ID as it was typed"));
    }

    /** What a column says of each person, by their label in lower case. A person with an empty cell is not in it. */
    static Map<String, String> column(Path root, String column) {
        Path file = root.resolve(FILE);
        NamedTable table = NamedTable.read(file, KEY);
        if (!table.has(column)) {
            throw BadInput.in(
                    file,
                    "the protocol compares the groups of " + Words.quote(column)
                            + ", and there is no such column. Add it, with each person's group.");
        }
        Map<String, String> groups = new HashMap<>();
        Map<String, String> spellings = new HashMap<>();
        for (NamedTable.Row row : table.rows()) {
            String label =
                    table.text(row, KEY).orElse("").toLowerCase(Locale.ROOT).replaceFirst("^sub-", "");
            table.text(row, column)
                    .filter(cell -> !cell.matches("(?i)n/?a|nan|-"))
                    .map(cell -> spellings.computeIfAbsent(cell.toLowerCase(Locale.ROOT), key -> cell))
                    .ifPresent(group -> {
                        if (!groups.computeIfAbsent(label, key -> group).equals(group)) {
                            throw BadInput.at(
                                    file,
                                    row.line(),
                                    "this person is listed twice, with different values of " + Words.quote(column)
                                            + ". Keep one row.");
                        }
                    });
        }
        return groups;
    }

    static void enrol(Path root, Subject subject, Change change) throws IOException {
        Path file = root.resolve(FILE);
        if (!Files.exists(change.latest(file))) {
            change.write(file, EMPTY);
        }
        NamedTable table = NamedTable.read(change.latest(file), KEY);
        String id = "sub-" + subject.label();
        if (table.rows().stream().noneMatch(row -> table.text(row, KEY).equals(Optional.of(id)))) {
            StringBuilder text = new StringBuilder(Cells.tsvLine(table.columns()));
            table.rows().forEach(row -> text.append(Cells.tsvLine(row.cells())));
            text.append(Cells.tsvLine(table.columns().stream()
                    .map(column ->
                            column.equalsIgnoreCase(KEY) ? id : column.equals(TYPED) ? Cells.guarded(subject.id()) : "")
                    .toList()));
            change.write(file, text.toString());
        }
    }
}
