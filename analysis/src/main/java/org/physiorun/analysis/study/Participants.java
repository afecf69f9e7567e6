package org.physiorun.analysis.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.physiorun.analysis.formats.NamedTable;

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
