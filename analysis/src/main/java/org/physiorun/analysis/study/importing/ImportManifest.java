package org.physiorun.analysis.study.importing;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;

/** A table of the recordings to import. Its paths are relative to it. */
public final class ImportManifest {

    private static final List<String> COLUMNS = List.of(
            "file",
            "subject",
            "block",
            "as",
            "channel",
            "rate",
            "time_unit",
            "unit",
            "from",
            "to",
            "markers",
            "run",
            "session",
            "event");

    private ImportManifest() {}

    /** It may also fill in these columns of participants.tsv. */
    public static List<ImportItem> read(Path file, List<ParticipantColumn> ofParticipants, Consumer<String> warn) {
        List<String> details = ofParticipants.stream()
                .map(ParticipantColumn::name)
                .filter(name -> !COLUMNS.contains(name.toLowerCase(Locale.ROOT)))
                .toList();
        NamedTable table = NamedTable.read(file, "file", "A manifest needs the columns file, subject and block.");
        List<String> faults = new ArrayList<>();
        checkHeadings(
                table,
                details,
                fault -> faults.add(file + ": " + fault),
                warning -> warn.accept(file + ": " + warning));
        List<ImportItem> items = new ArrayList<>();
        for (NamedTable.Row row : table.rows()) {
            if (!row.cells().get(0).startsWith("#") && table.has("subject")) {
                new RowReader(table, row, faults, warn).item(details).ifPresent(items::add);
            }
        }
        details.forEach(column -> dropDisagreements(items, column, warn));
        if (!faults.isEmpty()) {
            throw Importer.refusal(faults);
        }
        if (items.isEmpty()) {
            throw BadInput.in(file, "the manifest lists no files. Add a row for each, under the headings.");
        }
        return items;
    }

    /** A person has one group and one age in the table, and nothing says which of their rows is right, so neither is taken. */
    private static void dropDisagreements(List<ImportItem> items, String column, Consumer<String> warn) {
        Map<String, String> firsts = new HashMap<>();
        Set<String> unclear = new HashSet<>();
        for (ImportItem item : items) {
            String value = item.details().getOrDefault(column, "");
            String first =
                    value.isEmpty() ? "" : firsts.computeIfAbsent(item.subject().key(), key -> value);
            if (!ParticipantColumn.meaning(value).equals(ParticipantColumn.meaning(first))
                    && unclear.add(item.subject().key())) {
                warn.accept(item.where() + "the " + column + " of "
                        + Words.quote(item.subject().id()) + " is " + Words.quote(value) + " here, and "
                        + Words.quote(first)
                        + " in an earlier line, so neither is taken. Make them the same, and import again.");
            }
        }
        items.replaceAll(item -> unclear.contains(item.subject().key()) ? item.withoutDetail(column) : item);
    }

    private static void checkHeadings(
            NamedTable table, List<String> details, Consumer<String> refuse, Consumer<String> warn) {
        List<String> known = Stream.concat(COLUMNS.stream(), details.stream()).toList();
        for (String column : table.columns().stream()
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList()) {
            if (known.stream().noneMatch(column::equalsIgnoreCase)) {
                Spelling.nearest(column, COLUMNS)
                        .or(() -> COLUMNS.stream()
                                .filter(name -> column.matches("(?i)" + name + "[ _(\\[].*"))
                                .findFirst())
                        .filter(name -> !table.has(name))
                        .ifPresentOrElse(
                                meant -> refuse.accept(Words.quote(column)
                                        + " is not a column of a manifest. Did you mean \"" + meant + "\"?"),
                                () -> warn.accept("the column " + Words.quote(column)
                                        + " is not used. This study's manifest can have " + String.join(", ", known)
                                        + "."));
            } else if (table.columns().stream().filter(column::equalsIgnoreCase).count() > 1) {
                refuse.accept("there are two columns " + Words.quote(column) + ". Keep one.");
            }
        }
        if (!table.has("subject")) {
            refuse.accept("the column \"subject\" is missing. A manifest needs file, subject and block.");
        }
    }

    /** Reads each cell of a row by itself, so that all their mistakes are told at once. */
    private record RowReader(NamedTable table, NamedTable.Row row, List<String> faults, Consumer<String> warn) {
        Optional<ImportItem> item(List<String> details) {
            int earlier = faults.size();
            Optional<Path> file =
                    needed("file", name -> FileNames.onDisk(table.file().resolveSibling(name.replace('\\', '/'))));
            Optional<ParticipantId> subject = needed("subject", ParticipantId::new);
            Optional<ReadOptions> selection = selection();

            return faults.size() > earlier
                    ? Optional.empty()
                    : Optional.of(new ImportItem(
                            where(),
                            file.orElseThrow(),
                            subject.orElseThrow(),
                            table.text(row, "block").orElse(""),
                            selection.orElseThrow(),
                            table.text(row, "markers"),
                            run(),
                            table.text(row, "session").orElse(""),
                            details.stream()
                                    .filter(column -> table.text(row, column).isPresent())
                                    .collect(Collectors.toMap(
                                            column -> column,
                                            column -> table.text(row, column).orElseThrow(),
                                            (first, later) -> first,
                                            LinkedHashMap::new)),
                            table.text(row, "event")));
        }

        private String where() {
            return table.file() + ", line " + row.line() + ": ";
        }

        private <T> Optional<T> noting(Supplier<Optional<T>> reading) {
            try {
                return reading.get();
            } catch (BadInput | InvalidPathException e) {
                String message = String.valueOf(e.getMessage());
                faults.add(message.startsWith(where()) ? message : where() + message);
                return Optional.empty();
            }
        }

        private <T> Optional<T> cell(String column, Function<String, T> parser) {
            return noting(() -> table.text(row, column).map(parser));
        }

        private <T> Optional<T> needed(String column, Function<String, T> parser) {
            if (table.text(row, column).isEmpty()) {
                faults.add(where() + "\"" + column + "\" is empty. Fill it in.");
            }
            return cell(column, parser);
        }

        private Optional<Double> number(String column, String unit) {
            return noting(() -> table.number(row, column, unit).stream().boxed().findFirst());
        }

        private Optional<ReadOptions> selection() {
            Optional<TrackKind> as = cell("as", RowReader::kind);
            OptionalDouble rate = number("rate", "Hz").map(OptionalDouble::of).orElse(OptionalDouble.empty());
            TimeSpan span = new TimeSpan(
                    number("from", "s").orElse(TimeSpan.ALL.from()),
                    number("to", "s").orElse(TimeSpan.ALL.to()));
            return noting(() -> Optional.of(new ReadOptions(
                    as,
                    table.text(row, "channel"),
                    rate,
                    span,
                    table.text(row, "time_unit"),
                    table.text(row, "unit"))));
        }

        private static TrackKind kind(String word) {
            return TrackKind.named(word)
                    .orElseThrow(() -> new BadInput(Words.quote(word) + " is not a kind of recording. "
                            + Spelling.advice(word, TrackKind.words())));
        }

        private OptionalInt run() {
            String text = table.text(row, "run").orElse("");
            if (text.matches("\\d{1,6}")) {
                return OptionalInt.of(Integer.parseInt(text));
            }
            if (!text.isEmpty()) {
                warn.accept(
                        where() + Words.quote(text)
                                + " under \"run\" is not a run's number, and is not used. Write 1, 2 and so on, or leave it empty.");
            }
            return OptionalInt.empty();
        }
    }
}
