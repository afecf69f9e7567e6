package org.physiorun.analysis.formats.wfdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.analysis.formats.core.Track;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/** A WFDB record, by its header. */
public final class Wfdb implements Format {

    @Override
    public boolean recognises(FileBytes source) {
        return source.name().toLowerCase(Locale.ROOT).endsWith(".hea");
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        Path path = source.file();
        Path reference = path.resolveSibling(String.valueOf(path.getFileName()).replaceFirst("(?i)hea$", "atr"));
        if (selection.as().equals(Optional.of(TrackKind.BEATS)) && Files.isRegularFile(reference)) {
            return new WfdbAnnotations().read(FileBytes.of(reference), selection);
        }
        List<String> warnings = new ArrayList<>();
        WfdbHeader header = WfdbHeader.read(path, warnings::add);
        if (header.signals().isEmpty()) {
            return onlyAnnotations(source, selection);
        }
        SizeLimits.channels(path, header.signals().size());
        Map<String, List<WfdbHeader.Line>> byFile = header.signals().stream()
                .collect(Collectors.groupingBy(WfdbHeader.Line::file, LinkedHashMap::new, Collectors.toList()));
        List<Track> tracks = new ArrayList<>();
        for (List<WfdbHeader.Line> lines : byFile.values()) {
            readFile(source, header, lines, tracks, warnings);
        }
        List<Annotation> notes = new ArrayList<>();
        try {
            if (Files.isRegularFile(reference)) {
                notes.addAll(WfdbAnnotations.notes(FileBytes.of(reference), header.frameRateHz()));
            }
        } catch (BadInput damaged) {
            warnings.add("its annotations are not read. " + damaged.getMessage());
        }
        return new FileContents(tracks, notes, warnings);
    }

    private static void readFile(
            FileBytes source, WfdbHeader header, List<WfdbHeader.Line> lines, List<Track> tracks, List<String> warnings)
            throws IOException {
        Path path = source.file();
        WfdbHeader.Line first = lines.get(0);
        Path data = source.beside(first.file());
        WfdbStorage storage = WfdbStorage.of(path, first.format());
        if (!Files.exists(data)) {
            throw BadInput.in(
                    path, "its signal file " + Words.quote(first.file()) + " is missing. Put it in the same folder.");
        }
        TextFile.requireContent(data);
        ByteBuffer bytes = FileBytes.of(data).mapped();
        int frameSize = lines.stream().mapToInt(WfdbHeader.Line::perFrame).sum();
        long stored = storage.samplesIn((long) bytes.limit() - first.byteOffset()) / frameSize;
        if (stored < Math.max(1, header.frames())) {
            throw BadInput.in(
                    data,
                    "the file is cut short: it has " + stored + " of the " + header.frames()
                            + " samples that its header announces. Copy it again from its source.");
        }
        int frames = (int) (header.frames() > 0 ? header.frames() : stored);
        int place = 0;
        for (WfdbHeader.Line line : lines) {
            int column = place;
            int count = SizeLimits.samples(path, (long) frames * line.perFrame(), 0);
            IntBinaryOperator sample = (i, skew) -> i / line.perFrame() + skew < stored
                    ? storage.sample(
                            bytes,
                            first.byteOffset(),
                            (long) (i / line.perFrame() + skew) * frameSize + column + i % line.perFrame())
                    : storage.missing();
            int sum =
                    IntStream.range(0, count).map(i -> sample.applyAsInt(i, 0)).sum();
            Track track = Track.sampled(
                    tracks.size() + 1,
                    line.label(),
                    line.unit(),
                    header.frameRateHz() * line.perFrame(),
                    0,
                    () -> IntStream.range(0, count)
                            .map(i -> sample.applyAsInt(i, line.skew()))
                            .mapToDouble(value ->
                                    value == storage.missing() ? Double.NaN : (value - line.baseline()) / line.gain())
                            .toArray());
            if (header.frames() > 0
                    && line.skew() == 0
                    && (short) line.checksum().orElse(sum) != (short) sum) {
                warnings.add(track.describe() + " does not match the header's checksum, so the record may be damaged.");
            }
            tracks.add(track);
            place += line.perFrame();
        }
    }

    /** A record without signals is its annotations, of which the reference ones come first. */
    private static FileContents onlyAnnotations(FileBytes header, ReadOptions selection) throws IOException {
        Path annotations = Stream.of("atr", "ecg", "qrs", "wqrs", "sqrs", "gqrs")
                .map(ending -> header.file().resolveSibling(header.name().replaceFirst("(?i)hea$", ending)))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(
                        () -> BadInput.in(
                                header.file(),
                                "this record has no signals. Name its annotation file, such as the one that ends in .atr or .qrs."));
        return new WfdbAnnotations().read(FileBytes.of(annotations), selection);
    }
}
