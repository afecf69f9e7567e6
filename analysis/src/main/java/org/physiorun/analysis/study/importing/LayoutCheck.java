package org.physiorun.analysis.study.importing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;

/** Before a long import, reads one file of each layout, so that a missing rate or channel is told at once. */
final class LayoutCheck {
    private static final int LEAST_ROWS = 20;
    private static final int HEAD_BYTES = 60;

    private LayoutCheck() {}

    /** The import itself reports a file that is missing, and all the faults of a short manifest. */
    static void require(List<ImportItem> rows, RecordingFiles files) {
        Set<List<String>> layouts = new HashSet<>();
        List<ImportItem> examples = rows.stream()
                .filter(row -> rows.size() >= LEAST_ROWS && Files.isRegularFile(row.file()) && layouts.add(layout(row)))
                .limit(rows.size() / 4)
                .toList();
        List<String> faults = new ArrayList<>();
        for (ImportItem row : examples) {
            ReadOptions whole = row.selection().within(TimeSpan.ALL);
            try {
                if (row.naming(() -> files.hypnogram(row.file(), whole)).isEmpty()) {
                    row.naming(() -> files.load(row.file(), whole));
                }
            } catch (BadInput fault) {
                faults.add(fault.getMessage());
            }
        }
        if (!faults.isEmpty()) {
            throw Importer.refusal(faults);
        }
    }

    /** The file's ending and its first words, and what the row says of it. */
    private static List<String> layout(ImportItem row) {
        String head;
        try (InputStream in = Files.newInputStream(row.file())) {
            head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1).split("[^\\p{Print}\t]", 2)[0];
        } catch (IOException unreadable) {
            head = "";
        }
        return List.of(
                Disk.name(row.file()).replaceFirst("(?s).*\\.", ""),
                head.replaceAll("[-\\d. ]", ""),
                row.selection().within(TimeSpan.ALL).toString());
    }
}
