package org.physiorun.analysis.study.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.transactions.CommittedChange;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.analysis.study.transactions.HeldFiles;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.support.BadInput;

/**
 * participants.tsv, as it was read, with the changes made to it since. Columns that the user has added are kept. A row
 * is a person's whether it names them by their ID or by their folder, with or without "sub-".
 */
public final class ParticipantsFile {
    public static final String FILE = CommittedChange.PARTICIPANTS;

    private static final String KEY = "participant_id";
    private static final String TYPED = "subject";
    private static final Pattern PREFIX = Pattern.compile("(?i)^sub[-_ ](?=.)");

    static final String EMPTY = SpreadsheetEscaping.tsvLine(List.of(KEY, TYPED));

    private final Path file;
    private final List<String> columns;
    private final List<List<String>> rows = new ArrayList<>();
    private final Map<String, List<List<String>>> rowsByLabel = new HashMap<>();
    private final Map<String, ParticipantId> people = new LinkedHashMap<>();
    private boolean changed;

    private ParticipantsFile(Path file, NamedTable table) {
        this.file = file;
        this.columns = new ArrayList<>(table.columns());
        for (NamedTable.Row row : table.rows()) {
            List<String> cells = new ArrayList<>(row.cells());
            rows.add(cells);
            personOf(cells).ifPresent(person -> index(person, cells));
        }
    }

    public static ParticipantsFile read(Study study) {
        return read(study.root().resolve(FILE));
    }

    /** The study's table, or a copy of it. */
    public static ParticipantsFile read(Path file) {
        return Files.exists(file) ? new ParticipantsFile(file, NamedTable.read(file, KEY)) : empty(file);
    }

    /** With what the transaction has staged. */
    public static ParticipantsFile latest(Study study, FileTransaction transaction) {
        Path file = study.root().resolve(FILE);
        Path latest = transaction.latest(file);
        return latest.equals(file) ? read(file) : new ParticipantsFile(file, NamedTable.read(latest, KEY));
    }

    public static ParticipantsFile empty(Path file) {
        return new ParticipantsFile(file, new NamedTable(file, List.of(KEY, TYPED), List.of()));
    }

    static JsonSidecar sidecar() {
        return new JsonSidecar()
                .put(TYPED, new JsonSidecar().put("Description", "The participant's ID as it was typed"));
    }

    private Optional<ParticipantId> personOf(List<String> row) {
        String key = cell(row, KEY);
        String label = PREFIX.matcher(key).replaceFirst("");
        Optional<ParticipantId> typed = ParticipantId.of(cell(row, TYPED));
        if (key.isEmpty()
                || typed.filter(id -> id.label().equalsIgnoreCase(label)).isPresent()) {
            return typed;
        }
        // An ID may itself start with "sub-".
        return ParticipantId.of(key)
                .filter(whole -> Files.exists(file.resolveSibling("sub-" + whole.label()))
                        && !Files.exists(file.resolveSibling(
                                "sub-" + ParticipantId.of(label).orElse(whole).label())))
                .or(() -> ParticipantId.of(label));
    }

    private void index(ParticipantId person, List<String> row) {
        people.putIfAbsent(person.fileKey(), person);
        rowsByLabel.computeIfAbsent(person.fileKey(), key -> new ArrayList<>()).add(row);
    }

    private List<List<String>> rowsOf(ParticipantId person) {
        return rowsByLabel.getOrDefault(person.fileKey(), List.of());
    }

    /** Empty where the row has nothing in such a column. */
    private String cell(List<String> row, String column) {
        for (int i = 0; i < row.size(); i++) {
            if (columns.get(i).equalsIgnoreCase(column)
                    && !row.get(i).isEmpty()
                    && !row.get(i).equals("n/a")) {
                return SpreadsheetEscaping.unguarded(row.get(i));
            }
        }
        return "";
    }

    /** Everyone who has a row, whether or not they were recorded. */
    public List<ParticipantId> people() {
        return List.copyOf(people.values());
    }

    public boolean has(ParticipantId person) {
        return !rowsOf(person).isEmpty();
    }

    /** The ID that a run entered in the person's row. A row that the user typed in beforehand has none. */
    public Optional<String> recordedAs(ParticipantId person) {
        return cells(person, TYPED).stream().findFirst();
    }

    /** How many columns have this name. */
    public long count(String column) {
        return columns.stream().filter(column::equalsIgnoreCase).count();
    }

    /** What each of a person's rows has in a column, where it has anything. */
    public List<String> cells(ParticipantId person, String column) {
        return rowsOf(person).stream()
                .map(row -> cell(row, column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** A person's filled cells, but for their ID. Columns are found whatever their case. */
    public Map<String, String> detailsOf(ParticipantId person) {
        Map<String, String> details = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        columns.stream()
                .filter(column -> !column.isEmpty() && !column.equalsIgnoreCase(KEY) && !column.equals(TYPED))
                .forEach(column -> cells(person, column).stream()
                        .findFirst()
                        .ifPresent(cell -> details.putIfAbsent(column, cell)));
        return details;
    }

    /** Sets some of a person's cells, in each row that they have. A row or a column that is missing is added. */
    public void set(ParticipantId person, Map<String, String> values) {
        if (!has(person)) {
            List<String> row = new ArrayList<>();
            rows.add(row);
            index(person, row);
            put(row, KEY, "sub-" + person.label());
        }
        rowsOf(person).forEach(row -> values.forEach((column, value) -> put(row, column, value)));
    }

    private void put(List<String> row, String column, String value) {
        if (count(column) == 0) {
            columns.add(column);
        }
        changed |= !cell(row, column).equals(value);
        row.addAll(Collections.nCopies(columns.size() - row.size(), ""));
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).equalsIgnoreCase(column)) {
                row.set(i, SpreadsheetEscaping.guarded(value));
            }
        }
    }

    public void remove(ParticipantId person) {
        changed |= rows.removeAll(rowsOf(person));
        rowsByLabel.remove(person.fileKey());
        people.remove(person.fileKey());
    }

    /** Sees that a run's person has a row, and in it the group that they were drawn into. A try gives no group to somebody who is listed. */
    public void enrol(Run run, Optional<ParticipantColumn> assigned) {
        Map<String, String> missing = new LinkedHashMap<>();
        if (count(TYPED) > 0) {
            missing.put(TYPED, run.subject().id());
        }
        assigned.filter(column -> !run.info().isTry() || !has(run.subject()))
                .ifPresent(
                        column -> missing.put(column.name(), run.info().visit().group()));
        missing.entrySet()
                .removeIf(cell -> cell.getValue().isEmpty()
                        || !cells(run.subject(), cell.getKey()).isEmpty());
        set(run.subject(), missing);
    }

    /** Stages the table, if it has changed. While a spreadsheet holds the file, the change is refused. */
    public void stage(FileTransaction transaction) throws IOException {
        if (changed) {
            HeldFiles.requireFree(file);
            stageEnrolments(transaction);
        }
    }

    /** For changes that the runs themselves hold too, so that a later command can make up for them if the file is held. */
    public void stageEnrolments(FileTransaction transaction) throws IOException {
        if (changed) {
            transaction.write(file, text());
            describeColumns(transaction);
        }
    }

    /** BIDS wants each column described. What the user has written in the sidecar stays. */
    private void describeColumns(FileTransaction transaction) throws IOException {
        Path sidecar = file.resolveSibling("participants.json");
        try {
            JsonSidecar described = JsonSidecar.read(transaction.latest(sidecar));
            List<String> lacking = columns.stream()
                    .filter(column -> !column.isEmpty() && !column.equals(KEY) && !described.has(column))
                    .distinct()
                    .toList();
            if (!lacking.isEmpty() && Disk.name(file).equals(FILE)) {
                HeldFiles.requireFree(sidecar);
                lacking.forEach(column -> described.put(
                        column,
                        new JsonSidecar()
                                .put(
                                        "Description",
                                        "The participant's " + column + ", as it was entered or assigned")));
                transaction.write(sidecar, described.json());
            }
        } catch (BadInput unusable) {
            // Only other programs read the sidecar, so it never keeps a run from being saved.
        }
    }

    /** The whole table, as it is written. */
    public String text() {
        return Stream.concat(Stream.of(columns), rows.stream())
                .map(row -> SpreadsheetEscaping.tsvLine(Stream.concat(row.stream(), Stream.generate(() -> ""))
                        .limit(columns.size())
                        .toList()))
                .collect(Collectors.joining());
    }
}
