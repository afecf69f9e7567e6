package org.physiorun.analysis.formats.vendors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.text.CsvDialect;
import org.physiorun.analysis.formats.text.TextLayout;
import org.physiorun.analysis.formats.text.TextRows;
import org.physiorun.analysis.formats.timing.RowPlacement;

/** The text files of PLUX's OpenSignals, for BITalino and biosignalsplux. Several devices lie side by side. */
public final class OpenSignals implements Format {
    private static final Pattern START = Pattern.compile("\"?# ?OpenSignals Text File Format");

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        List<String> lines = source.firstLines();
        String json = lines.stream()
                .filter(line -> line.matches("(?s)# ?\\{.*"))
                .findFirst()
                .orElseThrow(() -> source.damaged("its header does not describe the device"));
        JsonSidecar header = JsonSidecar.parse(
                source.file(),
                json.substring(1, json.lastIndexOf('}') + 1 > 0 ? json.lastIndexOf('}') + 1 : json.length()));
        List<JsonSidecar> devices = header.keys().stream()
                .map(header::object)
                .sorted(Comparator.comparingDouble(device -> device.has("position") ? device.number("position") : 0))
                .toList();
        List<String> rows =
                lines.stream().filter(line -> !TextLayout.isComment(line)).toList();
        if (devices.isEmpty() || rows.isEmpty()) {
            throw source.damaged("it has no samples");
        }
        CsvDialect dialect = CsvDialect.of(source.file(), rows, selection);
        int width = (int) dialect.cells(rows.get(0)).stream()
                .filter(cell -> !cell.isEmpty())
                .count();
        List<String> labels = devices.stream()
                .flatMap(device -> labels(device, width).stream())
                .toList();
        double rate = devices.get(0).number("sampling rate");
        List<String> warnings = new ArrayList<>();
        List<Track> tracks = TextRows.read(
                source,
                TextLayout.announced(source.file(), dialect, 0, labels, List.of(), rate),
                line -> line,
                warnings);
        if (tracks.isEmpty()) {
            throw source.damaged("its header names no channel");
        }
        return new FileContents(placement(tracks.get(0).values()).spread(source.file(), tracks), List.of(), warnings);
    }

    /** The analogue channels are the last columns, and only they have a sensor. Old files do not list the columns. */
    private static List<String> labels(JsonSidecar device, int width) {
        List<String> names = device.texts("label");
        List<String> sensors = device.texts("sensor");
        List<String> columns = new ArrayList<>(
                device.has("column")
                        ? device.texts("column")
                        : IntStream.range(0, width)
                                .mapToObj(i -> i == 0 ? "nSeq" : "digital " + i)
                                .toList());
        for (int i = 0, at = columns.size() - names.size(); i < names.size() && at >= 0; i++, at++) {
            columns.set(at, label(i < sensors.size() ? sensors.get(i) : "", names.get(i)));
        }
        return columns;
    }

    /** A channel's name, after its sensor where that is known. */
    public static String label(String sensor, String name) {
        return sensor.matches("RAW|CUSTOM.*")
                ? name
                : sensor.equalsIgnoreCase(name) ? sensor : (sensor + " " + name).strip();
    }

    /** From the device's count of its samples, which starts again at a power of two. */
    public static RowPlacement placement(double[] counts) {
        long highest =
                (long) Arrays.stream(counts).filter(Double::isFinite).max().orElse(0);
        return RowPlacement.ofCounter(counts, Math.max(2, Long.highestOneBit(Math.min(highest, 1L << 40)) << 1));
    }
}
