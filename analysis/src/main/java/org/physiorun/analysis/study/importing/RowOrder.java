package org.physiorun.analysis.study.importing;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.support.Words;

/** Puts a manifest's rows into one order, so that sorting the table in a spreadsheet changes nothing. */
final class RowOrder {
    private RowOrder() {}

    /** By person, session and run; then by the protocol's blocks, with the rows of one file together, and by the files' names. */
    static List<ImportItem> of(List<ImportItem> rows, Protocol protocol) {
        Map<String, Integer> blocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        protocol.blocks().forEach(block -> blocks.putIfAbsent(block.id(), blocks.size()));
        Function<ImportItem, Integer> place =
                row -> blocks.getOrDefault(row.block().strip(), -1);
        Function<ImportItem, String> file = row -> row.subject().key() + "\n" + row.file();
        Map<String, Integer> firstBlocks = rows.stream().collect(Collectors.toMap(file, place, Math::min));
        return rows.stream()
                .sorted(Comparator.comparing(ImportItem::subject, ParticipantId.ORDER)
                        .thenComparing(ImportItem::session, String.CASE_INSENSITIVE_ORDER)
                        .thenComparingInt(row -> row.run().orElse(Integer.MAX_VALUE))
                        .thenComparingInt(row -> firstBlocks.getOrDefault(file.apply(row), 0))
                        .thenComparing(row -> Words.withNumbersPadded(row.file().toString()))
                        .thenComparing(place)
                        .thenComparingDouble(row -> row.selection().span().from())
                        .thenComparing(row -> row.selection() + " " + row.event()
                                + row.subject().id()))
                .toList();
    }
}
