package org.physiorun.analysis.study.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.physiorun.analysis.data.ReviewEdit;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.study.transactions.FileTransaction;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

/** A run's edits, in the order made. They lie in sourcedata, as they cannot be made again. */
public final class EditsFile {
    private static final List<String> COLUMNS = List.of("action", "channel", "time", "to", "block", "reason");

    private EditsFile() {}

    public static Path of(Study study, Run run) {
        return study.sourcedata().resolve(run.stem() + Run.EDITS);
    }

    public static List<ReviewEdit> read(Study study, Run run) {
        return read(of(study, run));
    }

    /** With what the transaction has staged. */
    public static List<ReviewEdit> latest(Study study, Run run, FileTransaction transaction) {
        return transaction.exists(of(study, run)) ? read(transaction.latest(of(study, run))) : List.of();
    }

    private static List<ReviewEdit> read(Path file) {
        if (!Files.exists(file)) {
            return List.of();
        }
        NamedTable table = NamedTable.read(file, "action");
        return table.rows().stream().map(row -> edit(table, row)).toList();
    }

    private static ReviewEdit edit(NamedTable table, NamedTable.Row row) {
        Supplier<BadInput> faulty =
                () -> BadInput.at(table.file(), row.line(), "this is not an edit. Fix the line, or delete it.");
        String action = table.text(row, "action").orElse("");
        return new ReviewEdit(
                Arrays.stream(ReviewEdit.Action.values())
                        .filter(each -> each.name().equalsIgnoreCase(action))
                        .findFirst()
                        .orElseThrow(faulty),
                table.text(row, "channel").flatMap(Channel::named).orElseThrow(faulty),
                table.number(row, "time").orElseThrow(faulty),
                table.number(row, "to").orElseThrow(faulty),
                table.text(row, "block").map(SpreadsheetEscaping::unguarded).orElse(""),
                table.text(row, "reason").map(SpreadsheetEscaping::unguarded).orElse(""));
    }

    public static void write(Study study, Run run, List<ReviewEdit> edits, FileTransaction transaction)
            throws IOException {
        transaction.write(
                of(study, run),
                SpreadsheetEscaping.tsvLine(COLUMNS)
                        + edits.stream()
                                .map(edit -> SpreadsheetEscaping.tsvLine(List.of(
                                        edit.action().name().toLowerCase(Locale.ROOT),
                                        edit.channel().word(),
                                        Words.exact(edit.time()),
                                        Words.exact(edit.to()),
                                        SpreadsheetEscaping.guarded(edit.block()),
                                        SpreadsheetEscaping.guarded(edit.reason()))))
                                .collect(Collectors.joining()));
    }
}
