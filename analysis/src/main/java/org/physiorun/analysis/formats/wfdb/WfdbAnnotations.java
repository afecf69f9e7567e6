package org.physiorun.analysis.formats.wfdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.physiorun.analysis.data.DoubleList;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.protocols.support.BadInput;

/** A WFDB annotation file, such as .atr or .qrs: its beats, and its notes. The rate comes from the record's header. */
public final class WfdbAnnotations implements Format {
    private static final Set<Integer> BEATS = Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25, 30, 34, 35, 38, 41);
    private static final int SKIP = 59;
    private static final int AUX = 63;
    private static final Pattern RESOLUTION = Pattern.compile("## time resolution: *([\\d.]+)");

    /** Times are in ticks. */
    private record Ticks(double[] beats, List<Annotation> notes) {
        double perSecond(double otherwise) {
            return notes.stream()
                    .flatMap(note -> RESOLUTION.matcher(note.text()).results())
                    .mapToDouble(match -> Decimals.parse(match.group(1), false))
                    .filter(rate -> rate > 0)
                    .findFirst()
                    .orElse(otherwise);
        }

        List<Annotation> inSeconds(double rateHz) {
            return notes.stream()
                    .filter(note -> !note.text().startsWith("## "))
                    .map(note -> new Annotation(note.time() / rateHz, 0, note.text()))
                    .toList();
        }
    }

    @Override
    public boolean recognises(FileBytes source) {
        if (!source.name().matches("(?i).*\\.(atr|[a-z]?qrsc?)") && !Files.isRegularFile(headerOf(source))) {
            return false;
        }
        // No text ends in the two zeros that end the annotations.
        try (InputStream in = Files.newInputStream(source.file())) {
            in.skipNBytes(Math.max(0, Files.size(source.file()) - 2));
            return (Arrays.equals(in.readNBytes(2), new byte[2])
                            && !source.name().endsWith(".gz"))
                    || source.head().chars().filter(c -> c > 0 && c < '\t').count()
                            > source.head().length() / 50;
        } catch (IOException e) {
            return false;
        }
    }

    private static Path headerOf(FileBytes source) {
        return source.file().resolveSibling(source.name().replaceFirst("\\.[^.]*$", "") + ".hea");
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        Ticks ticks = ticks(source);
        List<String> warnings = new ArrayList<>();
        double rate = selection
                .rateHz()
                .orElseGet(() -> ticks.perSecond(
                        Files.isRegularFile(headerOf(source))
                                ? WfdbHeader.read(headerOf(source), warnings::add)
                                        .frameRateHz()
                                : Double.NaN));
        if (Double.isNaN(rate)) {
            throw BadInput.in(
                    source.file(),
                    "these annotations count samples. Put the record's .hea file beside them, or give --rate.");
        }
        double[] beats = Arrays.stream(ticks.beats)
                .sorted()
                .map(tick -> selection.rateHz().isPresent() ? tick : tick / rate)
                .toArray();
        return new FileContents(
                beats.length == 0 ? List.of() : List.of(Track.of(1, "beats", "s", OptionalDouble.empty(), beats)),
                ticks.inSeconds(rate),
                warnings);
    }

    static List<Annotation> notes(FileBytes source, double frameRateHz) throws IOException {
        Ticks ticks = ticks(source);
        return ticks.inSeconds(ticks.perSecond(frameRateHz));
    }

    private static Ticks ticks(FileBytes source) throws IOException {
        ByteBuffer bytes = source.binary();
        DoubleList beats = new DoubleList();
        List<Annotation> notes = new ArrayList<>();
        double time = 0;
        try {
            for (int word = bytes.getChar(); word != 0; word = bytes.getChar()) {
                int type = word >> 10;
                int value = word & 0x3FF;
                if (type == SKIP) {
                    time += bytes.getChar() << 16 | bytes.getChar();
                } else if (type == AUX) {
                    byte[] text = new byte[value + value % 2];
                    bytes.get(text);
                    notes.add(new Annotation(
                            time,
                            0,
                            new String(text, 0, value, ISO_8859_1)
                                    .replace('\0', ' ')
                                    .strip()));
                } else if (type < SKIP) {
                    time += value;
                    if (BEATS.contains(type)) {
                        beats.add(time);
                    }
                }
                SizeLimits.marks(source.file(), notes.size() + beats.size());
            }
        } catch (BufferUnderflowException e) {
            throw source.damaged("the annotations have no end mark");
        }
        return new Ticks(beats.take(), notes);
    }
}
