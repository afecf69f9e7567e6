package org.physiorun.analysis.formats.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Decompression;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/**
 * The bytes of a file, unpacked, or of a part inside one.
 *
 * @param file names it in messages
 * @param head its first bytes, one character each
 */
public record FileBytes(Path file, TextFile.Bytes bytes, String head) {
    private static final int HEAD_BYTES = 2048;
    private static final int PROBED_LINES = 400;

    public static FileBytes of(Path file) throws IOException {
        TextFile.requireContent(file);
        SizeLimits.bytes(file, Files.size(file));
        return of(file, () -> Decompression.open(file));
    }

    public static FileBytes of(Path file, TextFile.Bytes bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            return new FileBytes(file, bytes, new String(in.readNBytes(HEAD_BYTES), ISO_8859_1));
        }
    }

    public String name() {
        return String.valueOf(file.getFileName());
    }

    /** Whether the start of the text, in any encoding, has this pattern. */
    public boolean begins(Pattern pattern) {
        return pattern.matcher(head.replace("\0", "")
                        .replaceFirst("^[^\\p{ASCII}]{2,3}", "")
                        .stripLeading())
                .lookingAt();
    }

    public BufferedReader text() throws IOException {
        return TextFile.open(file, bytes);
    }

    /** The first lines that are not blank. */
    public List<String> firstLines() throws IOException {
        try (BufferedReader reader = text()) {
            List<String> lines = new ArrayList<>();
            long chars = 0;
            for (String line = reader.readLine();
                    line != null && lines.size() < PROBED_LINES && chars < 4 << 20;
                    line = reader.readLine()) {
                if (!isBlank(line)) {
                    lines.add(line);
                    chars += line.length();
                }
            }
            return lines;
        }
    }

    public static boolean isBlank(String line) {
        return line.isBlank() || line.equals("\u001A");
    }

    /** All the bytes, little-endian. They lie outside the heap, as a file may have many channels that nobody wants. */
    public ByteBuffer binary() throws IOException {
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                if (new String(in.readNBytes(HEAD_BYTES), ISO_8859_1).equals(head)) {
                    return mapped();
                }
            }
        }
        try (InputStream in = bytes.open();
                FileChannel copy = FileChannel.open(
                        Files.createTempFile("physiorun-", ".bin"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE)) {
            SizeLimits.bytes(file, copy.transferFrom(Channels.newChannel(in), 0, SizeLimits.MOST_BYTES + 1));
            return map(copy);
        }
    }

    /** The file as it lies on the disk. */
    public ByteBuffer mapped() throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return map(channel);
        }
    }

    private static ByteBuffer map(FileChannel channel) throws IOException {
        return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Bytes as text: UTF-8 where they are valid as that, and else Latin-1. */
    public static String string(ByteBuffer all, int from, int length) {
        try {
            return UTF_8.newDecoder().decode(all.slice(from, length)).toString();
        } catch (CharacterCodingException e) {
            return ISO_8859_1.decode(all.slice(from, length)).toString();
        }
    }

    public BadInput damaged(String what) {
        return BadInput.in(file, what + ". The file is damaged or cut short: copy or export it again.");
    }

    /** Text of at most this length, which a zero may end. */
    public static String terminated(ByteBuffer all, int from, int length) {
        int end = 0;
        while (end < length && all.get(from + end) != 0) {
            end++;
        }
        return string(all, from, end).strip();
    }

    /** Runs a decoder that trusts the file's lengths and offsets. However it fails, the file is at fault. */
    public <T> T decode(String part, Callable<T> decoder) {
        try {
            return decoder.call();
        } catch (BadInput e) {
            throw e;
        } catch (OutOfMemoryError e) {
            throw BadInput.in(
                    file,
                    part
                            + " would not fit in memory. If the file is not damaged, export fewer channels or a shorter time.");
        } catch (Exception | StackOverflowError e) {
            throw damaged(part + " cannot be read");
        }
    }

    /** A file that this one names, which must lie beside it. */
    public Path beside(String name) {
        // Windows has no such names, and would take one with a colon for a drive.
        boolean impossible = file.getFileSystem().getSeparator().equals("\\") && name.matches("(?s).*[:*?\"<>|].*");
        if (impossible || name.isEmpty() || name.matches("(?s).*[/\\\\\\p{Cntrl}].*")) {
            throw BadInput.in(
                    file,
                    "the signal file " + Words.quote(name)
                            + " must lie beside its header. Move it, and fix the header.");
        }
        return FileNames.onDisk(file.resolveSibling(name));
    }
}
