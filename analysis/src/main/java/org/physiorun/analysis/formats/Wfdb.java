package org.physiorun.analysis.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.physiorun.protocols.text.BadInput;
import org.physiorun.protocols.text.TextFile;
import org.physiorun.protocols.text.Words;

/** A WFDB record, named by its header, by its signal file or by its bare name. */
final class Wfdb implements Format {
    private static final long MOST_BYTES = 1L << 30;

    @Override
    public boolean recognises(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(".hea")
                || ((name.endsWith(".dat") || name.endsWith(".mat") || !Files.exists(file))
                        && Files.isRegularFile(headerOf(file)));
    }

    private static Path headerOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.matches("(?i).*\\.hea")
                ? file
                : file.resolveSibling(name.replaceFirst("(?i)\\.[dm]at$", "") + ".hea");
    }

    @Override
    public Contents read(Path file, Selection selection) throws IOException {
        Path path = headerOf(file);
        List<String> warnings = new ArrayList<>();
        WfdbHeader header = WfdbHeader.read(path, warnings::add);
        Map<String, List<WfdbHeader.Line>> byFile = header.signals().stream()
                .collect(Collectors.groupingBy(WfdbHeader.Line::file, LinkedHashMap::new, Collectors.toList()));
        List<Track> tracks = new ArrayList<>();
        for (List<WfdbHeader.Line> lines : byFile.values()) {
            readFile(path, header, lines, tracks, warnings);
        }
        return new Contents(tracks, Optional.empty(), warnings);
    }

    private static void readFile(
            Path path, WfdbHeader header, List<WfdbHeader.Line> lines, List<Track> tracks, List<String> warnings)
            throws IOException {
        WfdbHeader.Line first = lines.get(0);
        if (first.file().matches(".*[/\\\\\\p{Cntrl}].*")) {
            throw BadInput.in(
                    path,
                    "the signal file " + Words.quote(first.file())
                            + " must lie beside its header. Move it, and mend the header.");
        }
        Path data = path.resolveSibling(first.file());
        WfdbStorage storage = WfdbStorage.of(path, first.format());
        if (!Files.exists(data)) {
            throw BadInput.in(
                    path, "its signal file " + Words.quote(first.file()) + " is missing. Put it in the same folder.");
        }
        TextFile.requireContent(data);
        if (Files.size(data) > MOST_BYTES) {
            throw BadInput.in(data, "over 1 GB is too much for one record. Split it.");
        }
        byte[] bytes = Files.readAllBytes(data);
        int frameSize = lines.stream().mapToInt(WfdbHeader.Line::perFrame).sum();
        long stored = storage.samplesIn((long) bytes.length - first.byteOffset()) / frameSize;
        if (stored < Math.max(1, header.frames())) {
            throw BadInput.in(
                    data,
                    "the file is cut short: it has " + stored + " of the " + header.frames()
                            + " samples that its header announces. Copy it again from its source.");
        }
        int frames = (int) (header.frames() > 0 ? header.frames() : stored);
        int place = 0;
        for (WfdbHeader.Line line : lines) {
            double[] values = new double[frames * line.perFrame()];
            int sum = 0;
            for (int i = 0; i < values.length; i++) {
                long inFrame = place + (long) (i % line.perFrame());
                long frame = i / line.perFrame();
                sum += storage.sample(bytes, first.byteOffset(), frame * frameSize + inFrame);
                int value = frame + line.skew() < stored
                        ? storage.sample(bytes, first.byteOffset(), (frame + line.skew()) * frameSize + inFrame)
                        : storage.missing();
                values[i] = value == storage.missing() ? Double.NaN : (value - line.baseline()) / line.gain();
            }
            Track track = new Track(
                    tracks.size() + 1,
                    line.label(),
                    line.unit(),
                    OptionalDouble.of(header.frameRateHz() * line.perFrame()),
                    values);
            if (header.frames() > 0
                    && line.skew() == 0
                    && (short) line.checksum().orElse(sum) != (short) sum) {
                warnings.add(track.describe() + " does not match the header's checksum, so the record may be damaged.");
            }
            tracks.add(track);
            place += line.perFrame();
        }
    }
}
