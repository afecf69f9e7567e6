package org.physiorun.analysis.study.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** participants.tsv. Columns that the user has added are kept. */
public final class ParticipantsFile {
    public static final String FILE = "participants.tsv";
    private static final String KEY = "participant_id";
    private static final String TYPED = "subject";
    static final String EMPTY = SpreadsheetEscaping.tsvLine(List.of(KEY, TYPED));

    private ParticipantsFile() {}

    static JsonSidecar sidecar() {
        return new JsonSidecar()
                .put(TYPED, new JsonSidecar().put("Description", "The participant's ID as it was typed"));
    }

    /** What a column says of each person, by their label in lower case. A person with an empty cell is not in it. */
    public static Map<String, String> column(Path root, String column) {
        Path file = root.resolve(FILE);
        NamedTable table = NamedTable.read(file, KEY);
        if (!table.has(column)) {
            throw BadInput.in(
                    file,
                    "the protocol uses the column " + Words.quote(column)
                            + ", and there is no such column. Add it, with each person's value.");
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
                    .map(cell -> spellings.computeIfAbsent(
                            Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), key -> cell))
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
        Map<String, String> own = detailsOf(transaction.latest(root.resolve(FILE)), subject);
        Map<String, String> news = new LinkedHashMap<>();
        detailsOf(otherRoot.resolve(FILE), there).forEach((column, cell) -> {
            String kept = own.get(column);
            if (kept == null) {
                news.put(column, cell);
            } else if (!kept.equals(cell)) {
                warn.accept("The " + Words.quote(column) + " of " + Words.quote(subject.id()) + " is "
                        + Words.quote(cell) + " there, and stays " + Words.quote(kept) + " here.");
            }
        });
        if (!news.isEmpty()) {
            requireFree(root);
            set(root, subject, news, transaction);
        }
    }

    /** For a change that no later run could make up for. */
    public static void requireFree(Path root) throws IOException {
        HeldFiles.requireFree(root.resolve(FILE));
    }

    /** A person's filled cells, but for their ID. Columns are found whatever their case. */
    public static Map<String, String> detailsOf(Path file, ParticipantId subject) {
        return everyone(file).entrySet().stream()
                .filter(person -> person.getKey().label().equalsIgnoreCase(subject.label()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Map.of());
    }

    /** Those of everyone who has a row, whether or not they were recorded. */
    public static Map<ParticipantId, Map<String, String>> everyone(Path file) {
        Map<ParticipantId, Map<String, String>> people = new LinkedHashMap<>();
        NamedTable table = table(file);
        for (NamedTable.Row row : table.rows()) {
            table.text(row, KEY)
                    .map(key -> key.replaceFirst("(?i)^sub-(?=.)", ""))
                    .ifPresent(label -> {
                        ParticipantId subject = table.text(row, TYPED)
                                .map(typed -> new ParticipantId(SpreadsheetEscaping.unguarded(typed)))
                                .filter(typed -> typed.label().equalsIgnoreCase(label))
                                .orElseGet(() -> new ParticipantId(label));
                        Map<String, String> details =
                                people.computeIfAbsent(subject, key -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
                        table.columns().stream()
                                .filter(column ->
                                        !column.isEmpty() && !column.equalsIgnoreCase(KEY) && !column.equals(TYPED))
                                .forEach(column -> table.text(row, column)
                                        .ifPresent(cell ->
                                                details.putIfAbsent(column, SpreadsheetEscaping.unguarded(cell))));
                    });
        }
        return people;
    }

    private static NamedTable table(Path file) {
        return Files.exists(file) ? NamedTable.read(file, KEY) : new NamedTable(file, List.of(KEY, TYPED), List.of());
    }

    /** Sets some of a person's cells. A row or a column that is missing is added. */
    public static void set(Path root, ParticipantId subject, Map<String, String> values, FileTransaction transaction)
            throws IOException {
        NamedTable table = table(transaction.latest(root.resolve(FILE)));
        List<String> columns = new ArrayList<>(table.columns());
        values.keySet().stream().filter(column -> !table.has(column)).forEach(columns::add);
        Map<String, String> cells = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        values.forEach((column, value) -> cells.put(column, SpreadsheetEscaping.guarded(value)));
        List<NamedTable.Row> rows = new ArrayList<>(table.rows());
        NamedTable.Row added = new NamedTable.Row(0, List.of());
        if (rows.stream().noneMatch(row -> isOf(table, row, subject))) {
            rows.add(added);
            cells.put(KEY, "sub-" + subject.label());
        }
        write(
                root,
                columns,
                rows.stream()
                        .map(row -> IntStream.range(0, columns.size())
                                .mapToObj(i -> (row.equals(added) || isOf(table, row, subject))
                                                && cells.containsKey(columns.get(i))
                                        ? requireNonNull(cells.get(columns.get(i)))
                                        : i < row.cells().size() ? row.cells().get(i) : "")
                                .toList()),
                transaction);
    }

    public static void remove(Path root, ParticipantId subject, FileTransaction transaction) throws IOException {
        NamedTable table = table(transaction.latest(root.resolve(FILE)));
        transaction.remove(root.resolve(FILE));
        write(
                root,
                table.columns(),
                table.rows().stream().filter(row -> !isOf(table, row, subject)).map(NamedTable.Row::cells),
                transaction);
    }

    private static void write(Path root, List<String> columns, Stream<List<String>> rows, FileTransaction transaction)
            throws IOException {
        transaction.write(
                root.resolve(FILE),
                Stream.concat(Stream.of(columns), rows)
                        .map(SpreadsheetEscaping::tsvLine)
                        .collect(Collectors.joining()));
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

    /** Sees that a run's person has a row, and in it the group that they were drawn into. */
    static void enrol(Study study, Run run, FileTransaction transaction) throws IOException {
        NamedTable table = table(transaction.latest(study.root().resolve(FILE)));
        Optional<NamedTable.Row> row = table.rows().stream()
                .filter(each -> isOf(table, each, run.subject()))
                .findFirst();
        Map<String, String> missing = new LinkedHashMap<>();
        if (table.has(TYPED)) {
            missing.put(TYPED, run.subject().id());
        }
        study.protocol()
                .people()
                .assigned()
                .ifPresent(
                        column -> missing.put(column.name(), run.info().visit().group()));
        missing.entrySet()
                .removeIf(cell -> cell.getValue().isEmpty()
                        || row.flatMap(own -> table.text(own, cell.getKey())).isPresent());
        if (row.isEmpty() || !missing.isEmpty()) {
            set(study.root(), run.subject(), missing, transaction);
        }
    }
}
