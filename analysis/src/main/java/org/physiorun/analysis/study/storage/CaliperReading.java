package org.physiorun.analysis.study.storage;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.Sha256;
import org.physiorun.protocols.support.Words;

/** Two moments of a signal that somebody measured between. Each reading is a file of its own in sourcedata, so benches merge without a clash.
 *
 * @param amplitude the second moment's value less the first's; NaN where there is no waveform
 */
public record CaliperReading(String block, Channel channel, double from, double to, double amplitude, String unit) {
    private static final String NAME = "_calipers-";
    private static final List<String> COLUMNS = List.of("block", "channel", "from", "to", "amplitude", "unit");

    public double seconds() {
        return to - from;
    }

    /** The rate at which this span would repeat. */
    public double perMinute() {
        return 60 / seconds();
    }

    public void keep(Study study, Run run) {
        String text = SpreadsheetEscaping.tsvLine(COLUMNS)
                + SpreadsheetEscaping.tsvLine(List.of(
                        SpreadsheetEscaping.guarded(block),
                        channel.word(),
                        Words.number(from, 4),
                        Words.number(to, 4),
                        Double.isNaN(amplitude) ? "" : Words.number(amplitude, 9),
                        SpreadsheetEscaping.guarded(unit)));
        study.transaction(transaction -> {
            run.requireInPlace();
            transaction.write(
                    study.sourcedata()
                            .resolve(run.stem() + NAME + Sha256.of(text).substring(0, 12) + ".tsv"),
                    text);
            return text;
        });
    }

    public static void removeAll(Study study, Run run) {
        study.transaction(transaction -> {
            run.requireInPlace();
            for (Path file : files(run).toList()) {
                transaction.remove(file);
            }
            return run;
        });
    }

    private static Stream<Path> files(Run run) {
        return run.files().stream().filter(file -> Disk.name(file).contains(NAME));
    }

    public static List<CaliperReading> of(Run run) {
        return files(run)
                .map(file -> NamedTable.read(file, "block"))
                .flatMap(table -> table.rows().stream()
                        .map(row -> new CaliperReading(
                                SpreadsheetEscaping.unguarded(
                                        table.text(row, "block").orElse("")),
                                table.text(row, "channel")
                                        .flatMap(Channel::named)
                                        .orElse(Channel.ECG),
                                table.number(row, "from").orElse(0),
                                table.number(row, "to").orElse(0),
                                table.number(row, "amplitude").orElse(Double.NaN),
                                table.text(row, "unit").orElse(""))))
                .filter(reading -> reading.seconds() > 0)
                .distinct()
                .sorted(Comparator.comparingDouble(CaliperReading::from))
                .toList();
    }
}
