package org.physiorun.analysis.formats.vendors;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.BinaryNumbers;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/** Brain Products' exchange format: a header, which names a file of samples and one of markers. */
public final class BrainVision implements Format {
    private static final Pattern START = Pattern.compile("(?i)Brain ?Vision[\\w -]{0,30} Header File");
    private static final Map<String, Integer> WIDTHS =
            Map.of("INT_16", 2, "UINT_16", 2, "INT_32", 4, "IEEE_FLOAT_32", 4);

    /** An INI file's values, by section and key in lower case, such as "common infos/datafile". */
    private record Ini(FileBytes source, Map<String, String> values) {
        static Ini of(FileBytes source) {
            Map<String, String> values = new LinkedHashMap<>();
            String section = "";
            for (String line :
                    TextFile.read(source.file()).lines().map(String::strip).toList()) {
                int equals = line.indexOf('=');
                if (line.startsWith("[") && line.endsWith("]")) {
                    section = line.substring(1, line.length() - 1);
                } else if (equals > 0 && !line.startsWith(";")) {
                    values.putIfAbsent(
                            (section + "/" + line.substring(0, equals).strip()).toLowerCase(Locale.ROOT),
                            line.substring(equals + 1).strip());
                }
            }
            return new Ini(source, values);
        }

        String text(String key) {
            return values.getOrDefault(key.toLowerCase(Locale.ROOT), "");
        }

        boolean is(String key, String value) {
            return text(key).equalsIgnoreCase(value);
        }

        double positive(String key) {
            double value = Decimals.parse(text(key).replace(',', '.'), false);
            if (!(value > 0)) {
                throw source.damaged("its header has no " + key.substring(key.indexOf('/') + 1));
            }
            return value;
        }

        int count(String key) {
            return text(key).matches("\\d{1,9}") ? Integer.parseInt(text(key)) : 0;
        }

        /** The file that a key names. */
        Path file(String key) {
            return source.beside(text(key).replace("$b", source.name().replaceFirst("\\.[^.]*$", "")));
        }

        static String field(String value, int index) {
            String[] fields = value.split(",", -1);
            return index < fields.length ? fields[index].replace("\\1", ",").strip() : "";
        }
    }

    /** Stored values, in the file's order. */
    private record Stored(int count, boolean cut, IntToDoubleFunction value) {}

    @Override
    public boolean recognises(FileBytes source) {
        return source.begins(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        Ini header = Ini.of(source);
        if (header.text("Common Infos/DataType").matches("(?i).*FREQUENCYDOMAIN.*")) {
            throw BadInput.in(source.file(), "it holds spectra, and no signal in time. Export the recording itself.");
        }
        int channels = (int) Math.ceil(header.positive("Common Infos/NumberOfChannels"));
        SizeLimits.channels(source.file(), channels);
        double rate = SizeLimits.rate(source.file(), 1e6 / header.positive("Common Infos/SamplingInterval"));
        Path data = header.file("Common Infos/DataFile");
        if (!Files.isRegularFile(data)) {
            throw BadInput.in(
                    source.file(),
                    "its signal file " + Words.quote(header.text("Common Infos/DataFile"))
                            + " is missing. Put it in the same folder. If it was renamed, change DataFile and MarkerFile in this header too.");
        }
        boolean byChannel = header.is("Common Infos/DataOrientation", "VECTORIZED");
        if (!byChannel && !header.is("Common Infos/DataOrientation", "MULTIPLEXED")) {
            throw source.damaged("its header has no DataOrientation");
        }
        FileBytes samples = FileBytes.of(data);
        Stored stored = header.is("Common Infos/DataFormat", "ASCII") ? text(header, samples) : binary(header, samples);
        int length = stored.count / channels;
        boolean cut = stored.count % channels != 0 || stored.cut || length < header.count("Common Infos/DataPoints");
        // Where one channel follows another, a cut leaves no channel in its place.
        if (length == 0 || (cut && byChannel)) {
            throw samples.damaged("its length does not fit its header");
        }
        List<Track> tracks = IntStream.range(0, channels)
                .mapToObj(channel -> {
                    String line = header.text("Channel Infos/Ch" + (channel + 1));
                    double resolution = Ini.field(line, 2).isEmpty() ? 1 : Decimals.parse(Ini.field(line, 2), false);
                    return Track.sampled(
                            channel + 1,
                            Ini.field(line, 0),
                            Ini.field(line, 3).isEmpty() ? "µV" : Ini.field(line, 3),
                            rate,
                            0,
                            () -> IntStream.range(0, length)
                                    .map(i -> byChannel ? channel * length + i : i * channels + channel)
                                    .mapToDouble(
                                            at -> BinaryNumbers.finite(resolution * stored.value.applyAsDouble(at)))
                                    .toArray());
                })
                .toList();
        FileContents contents = withMarkers(header, tracks, rate, length);
        return cut
                ? new FileContents(
                        contents.tracks(),
                        contents.annotations(),
                        Stream.concat(
                                        Stream.of(
                                                "its signal file is cut short, or has another number of channels than its header says. Its whole frames are read."),
                                        contents.warnings().stream())
                                .toList(),
                        contents.ofGaps())
                : contents;
    }

    private static Stored binary(Ini header, FileBytes samples) throws IOException {
        String format = header.text("Binary Infos/BinaryFormat").toUpperCase(Locale.ROOT);
        Integer width = WIDTHS.get(format);
        if (width == null) {
            throw BadInput.in(
                    header.source.file(),
                    "samples stored as " + Words.quote(format)
                            + " are not read. Export them as INT_16 or IEEE_FLOAT_32.");
        }
        ByteBuffer bytes = samples.mapped()
                .order(
                        header.is("Binary Infos/UseBigEndianOrder", "YES")
                                ? ByteOrder.BIG_ENDIAN
                                : ByteOrder.LITTLE_ENDIAN);

        return new Stored(
                bytes.limit() / width,
                bytes.limit() % width != 0,
                switch (format) {
                    case "INT_16" -> i -> bytes.getShort(2 * i);
                    case "UINT_16" -> i -> bytes.getChar(2 * i);
                    case "INT_32" -> i -> bytes.getInt(4 * i);
                    default -> i -> bytes.getFloat(4 * i);
                });
    }

    private static Stored text(Ini header, FileBytes samples) throws IOException {
        DoubleList values = new DoubleList();
        boolean comma = header.is("ASCII Infos/DecimalSymbol", ",");
        Pattern cell = Pattern.compile("\\S+");
        try (BufferedReader reader = samples.text()) {
            reader.lines()
                    .skip(header.count("ASCII Infos/SkipLines"))
                    .forEach(line -> cell.matcher(line)
                            .results()
                            .skip(header.count("ASCII Infos/SkipColumns"))
                            .forEach(found -> values.add(Decimals.parse(found.group(), comma))));
        }
        double[] all = values.take();
        return new Stored(all.length, false, i -> all[i]);
    }

    private static FileContents withMarkers(Ini header, List<Track> tracks, double rate, int length)
            throws IOException {
        if (header.text("Common Infos/MarkerFile").isEmpty()) {
            return new FileContents(tracks, List.of(), List.of());
        }
        Path file = header.file("Common Infos/MarkerFile");
        if (!Files.isRegularFile(file) || Files.size(file) == 0) {
            return new FileContents(
                    tracks,
                    List.of(),
                    List.of("its marker file " + Words.quote(header.text("Common Infos/MarkerFile"))
                            + " is missing, so its markers and pauses are unknown."));
        }
        List<Annotation> markers = new ArrayList<>();
        List<Double> segments = new ArrayList<>();
        Ini.of(FileBytes.of(file)).values.forEach((key, line) -> {
            double time = (Decimals.parse(Ini.field(line, 2), false) - 1) / rate;
            double samples = Decimals.parse(Ini.field(line, 3), false);
            if (key.startsWith("marker infos/mk") && !Double.isNaN(time)) {
                markers.add(new Annotation(
                        time,
                        samples > 1 ? samples / rate : 0,
                        Ini.field(line, Ini.field(line, 1).isEmpty() ? 0 : 1)));
                if (Ini.field(line, 0).equalsIgnoreCase("New Segment")) {
                    segments.add(time);
                }
            }
        });
        SizeLimits.marks(file, markers.size());
        return new FileContents(
                        tracks,
                        markers,
                        markers.stream().anyMatch(marker -> marker.time() > length / rate + 1)
                                ? List.of(
                                        "some of its markers lie after its last sample, so its signal file may be cut short.")
                                : List.of())
                .pausedAt(segments);
    }
}
