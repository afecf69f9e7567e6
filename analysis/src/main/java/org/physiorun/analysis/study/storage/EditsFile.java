package org.physiorun.analysis.study.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
        return study.sourcedata().resolve(run.task() + "_run-" + run.number() + "_edits.tsv");
    }

    public static List<ReviewEdit> read(Study study, Run run) {
        Path file = of(study, run);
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

    /** Changes the list as it is on disk just now, so that two reviewers lose nothing of each other's. Gives the new list. */
    public static List<ReviewEdit> update(Study study, Run run, UnaryOperator<List<ReviewEdit>> change) {
        return study.transaction(staging -> update(study, run, change, staging));
    }

    public static List<ReviewEdit> update(
            Study study, Run run, UnaryOperator<List<ReviewEdit>> change, FileTransaction staging) throws IOException {
        if (!Files.exists(run.eventsFiles().get(0))) {
            throw new BadInput("This run has been moved or withdrawn meanwhile. Open the study again.");
        }
        List<ReviewEdit> edits = change.apply(read(study, run));
        staging.write(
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
        return edits;
    }
}
