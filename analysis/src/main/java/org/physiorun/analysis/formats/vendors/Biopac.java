package org.physiorun.analysis.formats.vendors;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.ColumnLabels;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.analysis.formats.text.TextLayout;
import org.physiorun.analysis.formats.text.TextRows;

/** The text exports of BIOPAC's AcqKnowledge and Student Lab. Their time column is too coarse to use. */
public final class Biopac implements Format {
    private static final String INTERVAL = "([\\d.,]+(?:[eE][-+]?\\d+)?) ?(\\S{1,10})/sample";
    private static final Pattern START = Pattern.compile("(?s).*?" + INTERVAL + "[\\s,;]+\\d+ channel");

    @Override
    public boolean recognises(FileBytes source) {
        return source.head().replace("\0", "").contains("/sample") && source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        List<String> header = new ArrayList<>();
        // A channel without a unit has an empty line, so blank lines count here.
        try (BufferedReader reader = source.text()) {
            for (String line = reader.readLine();
                    line != null && header.size() < 3 * SizeLimits.MOST_CHANNELS && line.length() < 1 << 16;
                    line = reader.readLine()) {
                header.add(line);
            }
        }
        Pattern pattern = Pattern.compile("\\s*" + INTERVAL + ".*");
        int at = IntStream.range(0, header.size() - 1)
                .filter(i -> pattern.matcher(header.get(i)).matches())
                .findFirst()
                .orElseThrow(() -> source.damaged("its header has no sampling interval"));
        Matcher interval = pattern.matcher(header.get(at));
        double rate = interval.matches() ? ColumnLabels.rateOf(interval.group(1), interval.group(2)) : Double.NaN;
        double count = Decimals.parse(
                header.get(at + 1).replaceFirst("(?s)channel.*", "").strip(), false);
        if (!(count >= 1 && at + 2 + 2 * count < header.size())) {
            throw source.damaged("its header ends before its channels do");
        }
        int end = at + 2 + 2 * (int) count;
        List<String> labels = new ArrayList<>();
        List<String> units = new ArrayList<>();
        for (int i = at + 2; i < end; i += 2) {
            labels.add(header.get(i).replaceFirst("[\\s,;]+$", "").strip());
            units.add(header.get(i + 1).replaceFirst("[\\s,;]+$", "").strip());
        }
        List<String> rest = header.subList(end, header.size()).stream()
                .filter(line -> !FileBytes.isBlank(line))
                .limit(400)
                .toList();
        boolean titled = !rest.isEmpty() && rest.get(0).contains("CH");
        int skipped = !titled
                ? 0
                : rest.size() > 1
                                && rest.get(1).matches("[\\s,;]+\\d.*|.*samples.*|(\\d+[\\s,;]*+)++")
                                && isCounts(rest.get(1))
                        ? 2
                        : 1;
        if (rest.size() <= skipped) {
            throw source.damaged("it has no samples");
        }
        CsvDialect dialect = CsvDialect.of(source.file(), rest.subList(skipped, rest.size()), selection);
        boolean timed = titled
                ? !rest.get(0).strip().startsWith("CH")
                : dialect.cells(rest.get(0)).stream().filter(dialect::isNumber).count() > count;
        if (timed) {
            labels.add(0, "time");
            units.add(0, "");
        }
        int firstRow = (int) header.subList(0, end).stream()
                        .filter(line -> !FileBytes.isBlank(line))
                        .count()
                + skipped;
        List<String> warnings = new ArrayList<>();
        List<Track> tracks = TextRows.read(
                source,
                TextLayout.announced(source.file(), dialect, firstRow, labels, units, rate),
                line -> line,
                warnings);
        return new FileContents(tracks.subList(timed ? 1 : 0, tracks.size()), List.of(), warnings);
    }

    /** The row under the titles has the channels' lengths, and nothing under the time. */
    private static boolean isCounts(String line) {
        return line.replace("samples", "").matches("[\\s,;\\d]+") && !line.startsWith("0");
    }
}
