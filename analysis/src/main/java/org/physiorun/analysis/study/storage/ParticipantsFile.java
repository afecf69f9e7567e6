package org.physiorun.analysis.study.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** participants.tsv. Columns that the user has added are kept. */
public final class ParticipantsFile {
    static final String FILE = "participants.tsv";
    private static final String KEY = "participant_id";
    private static final String TYPED = "subject";
    static final String EMPTY = SpreadsheetEscaping.tsvLine(List.of(KEY, TYPED));

    private ParticipantsFile() {}

    static JsonSidecar sidecar() {
        return new JsonSidecar()
                .put(TYPED, new JsonSidecar().put("Description", "The participant's ID as it was typed"));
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
        if (table.columns().stream().filter(column::equalsIgnoreCase).count() > 1) {
            throw BadInput.in(
                    file,
                    "there are two columns named " + Words.quote(column)
                            + ", so it is not clear which gives the groups. Rename or delete one.");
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

    /** Takes over what another study's table says of a person. Where the two differ, this study's word stays. */
    public static void adopt(
            Path root,
            ParticipantId subject,
            Path otherRoot,
            ParticipantId there,
            FileTransaction transaction,
            Consumer<String> warn)
            throws IOException {
        if (!Files.exists(otherRoot.resolve(FILE))) {
            return;
        }
        NamedTable other = NamedTable.read(otherRoot.resolve(FILE), KEY);
        NamedTable table = NamedTable.read(transaction.latest(root.resolve(FILE)), KEY);
        List<String> columns = new ArrayList<>(table.columns());
        Map<String, String> news = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (NamedTable.Row row :
                other.rows().stream().filter(each -> isOf(other, each, there)).toList()) {
            for (String column : other.columns()) {
                other.text(row, column)
                        .filter(cell -> !column.isEmpty() && !column.equalsIgnoreCase(KEY) && !column.equals(TYPED))
                        .ifPresent(cell -> {
                            Optional<String> own = table.rows().stream()
                                    .filter(each -> isOf(table, each, subject))
                                    .findFirst()
                                    .flatMap(each -> table.text(each, column));
                            if (own.isEmpty()) {
                                news.put(column, cell);
                            } else if (!own.get().equals(cell)) {
                                warn.accept("The " + Words.quote(column) + " of " + Words.quote(subject.id()) + " is "
                                        + Words.quote(cell) + " there, and stays " + Words.quote(own.get()) + " here.");
                            }
                        });
            }
        }
        if (!news.isEmpty()) {
            HeldFiles.requireFree(root.resolve(FILE));
            other.columns().stream()
                    .filter(column -> news.containsKey(column) && !table.has(column))
                    .forEach(columns::add);
            transaction.write(
                    root.resolve(FILE),
                    SpreadsheetEscaping.tsvLine(columns)
                            + table.rows().stream()
                                    .map(row -> SpreadsheetEscaping.tsvLine(IntStream.range(0, columns.size())
                                            .mapToObj(i -> isOf(table, row, subject) && news.containsKey(columns.get(i))
                                                    ? news.get(columns.get(i))
                                                    : i < row.cells().size()
                                                            ? row.cells().get(i)
                                                            : "")
                                            .toList()))
                                    .collect(Collectors.joining()));
        }
    }

    /** The IDs that a run once entered here, and that have none now. A row that the user typed in beforehand has no such ID. */
    static List<String> withoutRuns(Path root, List<Run> runs) {
        if (!Files.exists(root.resolve(FILE))) {
            return List.of();
        }
        NamedTable table = NamedTable.read(root.resolve(FILE), KEY);
        Set<String> present = runs.stream()
                .map(run -> "sub-" + run.subject().label().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        return table.rows().stream()
                .filter(row -> !present.contains(table.text(row, KEY).orElse("").toLowerCase(Locale.ROOT)))
                .flatMap(row -> table.text(row, TYPED).stream())
                .map(SpreadsheetEscaping::unguarded)
                .toList();
    }

    private static boolean isOf(NamedTable table, NamedTable.Row row, ParticipantId subject) {
        return table.text(row, KEY)
                .filter(("sub-" + subject.label())::equalsIgnoreCase)
                .isPresent();
    }

    static void enrol(Path root, ParticipantId subject, FileTransaction transaction) throws IOException {
        Path file = root.resolve(FILE);
        if (!Files.exists(transaction.latest(file))) {
            transaction.write(file, EMPTY);
        }
        NamedTable table = NamedTable.read(transaction.latest(file), KEY);
        String id = "sub-" + subject.label();
        if (table.rows().stream().noneMatch(row -> isOf(table, row, subject))) {
            StringBuilder text = new StringBuilder(SpreadsheetEscaping.tsvLine(table.columns()));
            table.rows().forEach(row -> text.append(SpreadsheetEscaping.tsvLine(row.cells())));
            text.append(SpreadsheetEscaping.tsvLine(table.columns().stream()
                    .map(column -> column.equalsIgnoreCase(KEY)
                            ? id
                            : column.equals(TYPED) ? SpreadsheetEscaping.guarded(subject.id()) : "")
                    .toList()));
            transaction.write(file, text.toString());
        }
    }
}
