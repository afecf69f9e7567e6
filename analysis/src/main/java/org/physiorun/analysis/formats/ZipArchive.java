package org.physiorun.analysis.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.FileContents;
import org.physiorun.analysis.formats.core.Format;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Decompression;
import org.physiorun.protocols.support.Words;

/** A zip of recordings, such as Elite HRV's export. Nothing in it is written to the disk under its own name. */
final class ZipArchive implements Format {
    static final String START = "PK\3\4";
    private static final int MOST_FILES = 2000;
    private static final long MOST_BYTES = 64 << 20;

    @Override
    public boolean recognises(FileBytes source) {
        return source.head().startsWith(START);
    }

    @Override
    public FileContents read(FileBytes source, ReadOptions selection) throws IOException {
        Map<String, FileBytes> parts = new TreeMap<>();
        try (ZipFile zip = open(source, MOST_BYTES)) {
            for (ZipEntry entry : Decompression.entries(zip)) {
                try (InputStream in = Decompression.open(source.file(), zip, entry)) {
                    byte[] bytes = in.readAllBytes();
                    parts.put(entry.getName(), FileBytes.of(source.file(), () -> new ByteArrayInputStream(bytes)));
                }
            }
        }
        parts.values().removeIf(this::recognises);
        return readParts(source, parts, selection);
    }

    /** Opens a zip whose sizes are within the limits. */
    static ZipFile open(FileBytes source, long mostBytes) throws IOException {
        ZipFile zip = Decompression.zip(source.file());
        try {
            double bytes =
                    zip.stream().mapToDouble(entry -> (double) entry.getSize()).sum();
            Decompression.check(source.file(), Files.size(source.file()), (long) bytes);
            if (zip.size() > MOST_FILES || bytes > mostBytes) {
                throw BadInput.in(
                        source.file(),
                        "it holds over " + MOST_FILES + " files or " + (mostBytes >> 20)
                                + " MB. Unpack it, or save the part that you need as CSV.");
            }
            return zip;
        } catch (BadInput | IOException e) {
            zip.close();
            throw e;
        }
    }

    /** Each part that can be read. One that cannot is named in a warning, and if it is the only one, its fault is the file's. */
    static FileContents readParts(FileBytes whole, Map<String, FileBytes> parts, ReadOptions selection)
            throws IOException {
        Map<String, FileContents> read = new LinkedHashMap<>();
        List<String> faults = new ArrayList<>();
        for (Map.Entry<String, FileBytes> part : parts.entrySet()) {
            try {
                read.put(part.getKey(), Formats.read(part.getValue(), selection));
            } catch (BadInput e) {
                faults.add(Words.quote(part.getKey()) + " is not read"
                        + e.getMessage().replace(whole.file().toString(), ""));
            }
        }
        if (read.isEmpty()) {
            throw BadInput.in(
                    whole.file(),
                    faults.stream().findFirst().orElse("there is no recording in it. Is it the right file?"));
        }
        FileContents all = FileContents.ofParts(read);
        return new FileContents(
                all.tracks(),
                all.annotations(),
                Stream.concat(all.warnings().stream(), faults.stream()).toList());
    }
}
