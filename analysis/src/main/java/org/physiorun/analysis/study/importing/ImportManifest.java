package org.physiorun.analysis.study.importing;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.people.ParticipantColumn;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;

/** A table of the recordings to import. Its paths are relative to it. */
public final class ImportManifest {
    private static final List<String> NEEDED = List.of("file", "subject");
    private static final List<String> COLUMNS = List.of(
            "file", "subject", "block", "as", "channel", "rate", "from", "to", "markers", "run", "session", "event");

    private ImportManifest() {}

    /** It may also fill in these columns of participants.tsv. */
    public static List<ImportItem> read(Path file, List<ParticipantColumn> ofParticipants, Consumer<String> warn) {
        List<String> details = ofParticipants.stream()
                .map(ParticipantColumn::name)
                .filter(name -> !COLUMNS.contains(name.toLowerCase(Locale.ROOT)))
                .toList();
        NamedTable table = NamedTable.read(file, "file");
        for (String column : table.columns()) {
            if (!column.isEmpty()
                    && !COLUMNS.contains(column.toLowerCase(Locale.ROOT))
                    && details.stream().noneMatch(column::equalsIgnoreCase)) {
                Optional<String> meant = Spelling.nearest(column, COLUMNS)
                        .or(() -> COLUMNS.stream()
                                .filter(name -> column.matches("(?i)" + name + "[ _(\\[].*"))
                                .findFirst())
                        .filter(name -> !table.has(name));
                if (meant.isPresent()) {
                    throw BadInput.in(
                            file,
                            Words.quote(column) + " is not a column of a manifest. Did you mean \"" + meant.get()
                                    + "\"?");
                }
                warn.accept(file + ": the column " + Words.quote(column) + " is not used. A manifest's are "
                        + String.join(", ", COLUMNS) + ".");
            } else if (!column.isEmpty()
                    && table.columns().stream().filter(column::equalsIgnoreCase).count() > 1) {
                throw BadInput.in(file, "there are two columns " + Words.quote(column) + ". Keep one.");
            }
        }
        for (String column : NEEDED) {
            if (!table.has(column)) {
                throw BadInput.in(
                        file, "the column \"" + column + "\" is missing. A manifest needs file, subject and block.");
            }
        }
        List<ImportItem> items = table.rows().stream()
                .filter(row -> !row.cells().get(0).startsWith("#"))
                .map(row -> item(table, row, details))
                .toList();
        if (items.isEmpty()) {
            throw BadInput.in(file, "the manifest lists no files. Add a row for each, under the headings.");
        }
        return items;
    }

    private static ImportItem item(NamedTable table, NamedTable.Row row, List<String> details) {
        String where = table.file() + ", line " + row.line() + ": ";
        OptionalDouble rate = table.number(row, "rate", "Hz");
        TimeSpan span = new TimeSpan(
                table.number(row, "from", "s").orElse(TimeSpan.ALL.from()),
                table.number(row, "to", "s").orElse(TimeSpan.ALL.to()));
        Function<String, String> needed = column ->
                table.text(row, column).orElseThrow(() -> new BadInput("\"" + column + "\" is empty. Fill it in."));
        try {
            Optional<TrackKind> as = table.text(row, "as")
                    .map(word -> TrackKind.named(word)
                            .orElseThrow(() -> new BadInput(Words.quote(word) + " is not a kind of recording. "
                                    + Spelling.advice(word, TrackKind.words()))));
            return new ImportItem(
                    where,
                    table.file().resolveSibling(needed.apply("file").replace('\\', '/')),
                    new ParticipantId(needed.apply("subject")),
                    table.text(row, "block").orElse(""),
                    new ReadOptions(as, table.text(row, "channel"), rate, span),
                    table.text(row, "markers"),
                    table.text(row, "run").filter(text -> text.matches("\\d{1,6}")).stream()
                            .mapToInt(Integer::parseInt)
                            .findFirst(),
                    table.text(row, "session").orElse(""),
                    details.stream()
                            .filter(column -> table.text(row, column).isPresent())
                            .collect(Collectors.toMap(
                                    column -> column, needed, (first, later) -> first, LinkedHashMap::new)),
                    table.text(row, "event"));
        } catch (BadInput | InvalidPathException e) {
            throw new BadInput(where + e.getMessage(), e);
        }
    }
}
