package org.physiorun.analysis.study.storage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** A run's events.tsv. */
public final class EventsFile {
    private static final int MICROSECONDS = 6;

    private record Column(String name, String description, Function<Event, String> cell) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("onset", "When it began, in seconds on the run's clock", event -> time(event.onset())),
            new Column("duration", "How long it lasted, in seconds", event -> time(event.duration())),
            new Column("trial_type", "What kind of event it is", Event::type),
            new Column(
                    "block", "The block that it is, or lies in", event -> SpreadsheetEscaping.guarded(event.block())),
            new Column("value", "What was presented", event -> SpreadsheetEscaping.guarded(event.value())),
            new Column("planned_onset", "When it was due, in seconds", event -> time(event.plannedOnset())),
            new Column(
                    "marker",
                    "The byte sent out at its onset",
                    event -> event.marker() == 0 ? "" : Integer.toString(event.marker())),
            new Column("status", "How it ended", Event::status),
            new Column("response", "What was answered", event -> SpreadsheetEscaping.guarded(event.response())),
            new Column("response_time", "Seconds from the onset to the answer", event -> time(event.responseTime())));

    private EventsFile() {}

    public static String text(List<Event> events) {
        StringBuilder text = new StringBuilder(
                SpreadsheetEscaping.tsvLine(COLUMNS.stream().map(Column::name).toList()));
        events.stream()
                .sorted(Comparator.comparingDouble(Event::onset))
                .forEach(event -> text.append(SpreadsheetEscaping.tsvLine(
                        COLUMNS.stream().map(column -> column.cell.apply(event)).toList())));
        return text.toString();
    }

    static JsonSidecar describe(JsonSidecar sidecar) {
        COLUMNS.forEach(column -> sidecar.put(column.name, new JsonSidecar().put("Description", column.description)));
        return sidecar;
    }

    static List<Event> read(Path file) {
        NamedTable table = NamedTable.read(file, "onset");
        return table.rows().stream()
                .map(row -> new Event(
                        table.number(row, "onset")
                                .orElseThrow(() -> BadInput.at(
                                        file, row.line(), "this event has no onset. Restore the file from a copy.")),
                        table.number(row, "duration").orElse(0),
                        table.text(row, "trial_type").orElse(""),
                        table.text(row, "block")
                                .map(SpreadsheetEscaping::unguarded)
                                .orElse(""),
                        table.text(row, "value")
                                .map(SpreadsheetEscaping::unguarded)
                                .orElse(""),
                        table.number(row, "planned_onset"),
                        (int) table.number(row, "marker").orElse(0),
                        table.text(row, "status").orElse(""),
                        table.text(row, "response")
                                .map(SpreadsheetEscaping::unguarded)
                                .orElse(""),
                        table.number(row, "response_time")))
                .toList();
    }

    /** Whether the file ends in the middle of a row. */
    static boolean isCutShort(Path file) {
        try {
            String text = Files.readString(file, StandardCharsets.ISO_8859_1);
            ToLongFunction<String> tabs =
                    line -> line.chars().filter(c -> c == '\t').count();
            return !text.endsWith("\n")
                    && tabs.applyAsLong(text.substring(text.lastIndexOf('\n') + 1))
                            < tabs.applyAsLong(text.lines().findFirst().orElse(""));
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    private static String time(double seconds) {
        return Words.number(seconds, MICROSECONDS);
    }

    private static String time(OptionalDouble seconds) {
        return seconds.isPresent() ? time(seconds.getAsDouble()) : "";
    }
}
