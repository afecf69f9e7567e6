package org.physiorun.protocols.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Reads text as people save it: plain or gzipped, in UTF-8, UTF-16, Shift-JIS or a Western Windows code page. */
public final class TextFile {
    private static final int PROBE_BYTES = 1 << 16;
    private static final int MAX_SMALL_FILE_CHARS = 4 << 20;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset JAPANESE = Charset.forName("windows-31j");

    private TextFile() {}

    /** Refuses a path that is not a file with something in it. */
    public static void requireContent(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw BadInput.in(file, "this is a folder. Name a file in it.");
        }
        if (Files.size(file) == 0) {
            throw BadInput.in(file, "the file is empty. Check that it was saved or copied whole.");
        }
    }

    /** The whole of a small file, such as a protocol or a manifest, with every line end as LF. */
    public static String read(Path file) {
        try (BufferedReader reader = open(file, MAX_SMALL_FILE_CHARS)) {
            StringBuilder text = new StringBuilder();
            char[] buffer = new char[8192];
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                text.append(buffer, 0, count);
                if (text.length() > MAX_SMALL_FILE_CHARS) {
                    throw BadInput.in(
                            file, "over 4 MB of text is too much for this kind of file. Is it the right one?");
                }
            }
            return text.toString().replace("\r\n", "\n").replace('\r', '\n');
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    /** A reader that starts after any byte-order mark. */
    public static BufferedReader open(Path file) throws IOException {
        return open(file, PROBE_BYTES);
    }

    private static BufferedReader open(Path file, int probeBytes) throws IOException {
        requireContent(file);
        byte[] head;
        try (InputStream in = unpacked(file)) {
            head = in.readNBytes(probeBytes);
        }
        Charset charset = charset(head);
        String start = new String(head, charset);
        if (start.chars().filter(TextFile::isBinary).count() > start.length() / 100) {
            throw BadInput.in(file, "this is not a text file. Check the name, or export it as plain text or CSV.");
        }
        BufferedReader reader = new BufferedReader(new InputStreamReader(unpacked(file), charset), PROBE_BYTES);
        if (start.startsWith("\uFEFF")) {
            reader.read();
        }
        return reader;
    }

    private static boolean isBinary(int c) {
        return c < ' ' && !Character.isWhitespace(c) && c != 0x1A; // 0x1A ends some DOS files
    }

    private static InputStream unpacked(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), PROBE_BYTES);
        try {
            in.mark(2);
            boolean gzip = in.read() == 0x1F && in.read() == 0x8B;
            in.reset();
            return gzip ? new GZIPInputStream(in, PROBE_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static Charset charset(byte[] head) {
        int pairs = Math.min(head.length, 512) / 2;
        long evenZeros = IntStream.range(0, pairs).filter(i -> head[2 * i] == 0).count();
        long oddZeros =
                IntStream.range(0, pairs).filter(i -> head[2 * i + 1] == 0).count();
        int mark = pairs == 0 ? 0 : (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
        if (mark == 0xFFFE || (oddZeros > pairs / 2 && evenZeros == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (mark == 0xFEFF || (evenZeros > pairs / 2 && oddZeros == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        if (decode(head, UTF_8).isPresent()) {
            return UTF_8;
        }
        return decode(head, JAPANESE).filter(TextFile::readsAsJapanese).isPresent() ? JAPANESE : WESTERN;
    }

    /** Accents inside a Western word can decode as kanji; Japanese has them side by side, and not inside a word. */
    private static boolean readsAsJapanese(String text) {
        return Pattern.compile("(?<![a-z\\u3000-\\u9FFF])[\\u3000-\\u9FFF]{2}")
                .matcher(text)
                .find();
    }

    /** Empty where the bytes are not in this charset. A character cut in two by the probe's end is no fault. */
    private static Optional<String> decode(byte[] head, Charset charset) {
        CharBuffer text = CharBuffer.allocate(head.length);
        return charset.newDecoder().decode(ByteBuffer.wrap(head), text, false).isError()
                ? Optional.empty()
                : Optional.of(text.flip().toString());
    }
}
