package org.physiorun.analysis.formats.vendors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.analysis.formats.text.TextLayout;
import org.physiorun.analysis.formats.text.TextRows;
import org.physiorun.analysis.formats.timing.ClockModel;
import org.physiorun.analysis.formats.timing.RowPlacement;

/** The text files of the OpenBCI GUI. Their time stamps are those of arrival, so the rate and the board's count give the clock. */
public final class OpenBci implements Format {
    private static final Pattern START = Pattern.compile("\"?% ?OpenBCI Raw");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(?<![\\d.])(\\d{4}-\\d\\d-\\d\\d )?\\d\\d?:\\d\\d:\\d\\d[.\\d]*");

    private static final int ACCELERATIONS = 3;
    private static final int COUNT_MODULUS = 256;

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        List<String> lines = source.firstLines();
        double rate = TextLayout.statedRate(lines).orElseThrow(() -> source.damaged("its header has no sample rate"));
        int first = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).matches("\\s*\\d.*"))
                .findFirst()
                .orElseThrow(() -> source.damaged("it has no samples"));
        boolean commas = lines.get(first).matches("\\s*[\\d,]+, -?\\d+,\\d+, .*");
        // Some versions put a number after the time of day, which is therefore made one too.
        UnaryOperator<String> correct = line -> TIME_OF_DAY
                .matcher(commas ? DECIMAL_COMMA.matcher(line).replaceAll(".") : line)
                .replaceAll("0");
        CsvDialect dialect = commas
                ? new CsvDialect(',', false)
                : CsvDialect.of(source.file(), lines.subList(first, lines.size()), selection);
        int width = (int) dialect.cells(correct.apply(lines.get(first))).stream()
                .takeWhile(dialect::isNumber)
                .count();
        if (width < 2) {
            throw source.damaged("its first row has no channels");
        }
        int channels = width > 16 + ACCELERATIONS ? 16 : width > 8 + ACCELERATIONS ? 8 : Math.min(4, width - 1);
        List<String> named = first > 0 && !TextLayout.isComment(lines.get(first - 1))
                ? dialect.cells(lines.get(first - 1))
                : List.of();
        List<String> labels = IntStream.range(0, width)
                .mapToObj(i -> i < named.size()
                        ? named.get(i)
                        : i == 0 ? "Sample Index" : (i <= channels ? "EXG" : "Other") + " Channel " + (i - 1))
                .toList();
        List<String> warnings = new ArrayList<>();
        List<Track> tracks = TextRows.read(
                source,
                TextLayout.announced(
                        source.file(),
                        dialect,
                        first,
                        labels,
                        labels.stream()
                                .map(label -> label.startsWith("EXG") ? "uV" : "")
                                .toList(),
                        rate),
                correct,
                warnings);
        double[] counts = tracks.get(0).values();
        // With the Daisy module the count goes in twos, and the Ganglion's has its own length.
        boolean inTwos = counts.length > 2 && Arrays.stream(counts).allMatch(count -> count % 2 == counts[0] % 2);
        int modulus = lines.stream().anyMatch(line -> line.contains("Ganglion")) || rate == 200
                ? 1
                : COUNT_MODULUS / (inTwos ? 2 : 1);
        RowPlacement placement = withLongLosses(
                RowPlacement.ofCounter(
                        Arrays.stream(counts)
                                .map(count -> inTwos ? Math.floor(count / 2) : count)
                                .toArray(),
                        modulus),
                tracks,
                rate,
                modulus);

        return new FileContents(placement.spread(source.file(), tracks), List.of(), warnings);
    }

    /** The count starts again about every second, so only the time stamps tell how many of its rounds a loss took. */
    private static RowPlacement withLongLosses(RowPlacement counted, List<Track> tracks, double rate, int modulus) {
        Map<Integer, Integer> skipped = new TreeMap<>(counted.skipped());
        tracks.stream()
                .map(Track::values)
                .filter(values -> values.length > 0 && values[0] > 1e9 && values[0] < 1e13)
                .findFirst()
                .ifPresent(stamps -> {
                    double unit = stamps[0] > 1e11 ? 1e-3 : 1;
                    double[] counts = new double[stamps.length];
                    for (int i = 1; i < counts.length; i++) {
                        counts[i] = counts[i - 1] + 1 + skipped.getOrDefault(i, 0);
                    }
                    new ClockModel(
                                    ClockModel.Rows.counted(counts, lost -> modulus * Math.rint(lost / modulus)),
                                    Arrays.stream(stamps)
                                            .map(stamp -> (stamp - stamps[0]) * unit)
                                            .toArray())
                            .at(1 / rate)
                            .losses()
                            .forEach((row, lost) -> skipped.merge(
                                    row, (int) Math.min(SizeLimits.MOST_MISSING + 1.0, lost), Integer::sum));
                });
        return new RowPlacement(skipped);
    }
}
