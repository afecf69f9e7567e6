package org.physiorun.protocols.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads text as people save it: plain or gzipped, in UTF-8, UTF-16, Shift-JIS or a Western Windows code page. */
public final class TextFile {
    private static final int PROBE_BYTES = 1 << 16;
    private static final int MAX_SMALL_FILE_BYTES = 4 << 20;
    private static final int MAX_LINE_CHARS = 1 << 20;

    /** Gives a file's bytes, from their start, as often as it is asked. */
    @FunctionalInterface
    public interface Bytes {
        InputStream open() throws IOException;
    }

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
        try {
            requireContent(file);
            byte[] bytes;
            try (InputStream in = Decompression.open(file)) {
                bytes = in.readNBytes(MAX_SMALL_FILE_BYTES + 1);
            }
            String text = textOf(file, bytes, charset(bytes));
            if (bytes.length > MAX_SMALL_FILE_BYTES) {
                throw BadInput.in(file, "over 4 MB of text is too much for this kind of file. Is it the right one?");
            }
            return text.substring(text.startsWith("\uFEFF") ? 1 : 0)
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    /** A reader that starts after any byte-order mark. */
    public static BufferedReader open(Path file) throws IOException {
        requireContent(file);
        return open(file, () -> Decompression.open(file));
    }

    /** As {@link #open(Path)}, for text that lies inside a file. */
    public static BufferedReader open(Path file, Bytes bytes) throws IOException {
        byte[] head;
        try (InputStream in = bytes.open()) {
            head = in.readNBytes(PROBE_BYTES);
        }
        Charset charset = charset(head);
        String start = textOf(file, head, charset);
        BufferedReader reader =
                new BufferedReader(new ShortLines(file, new InputStreamReader(bytes.open(), charset)), PROBE_BYTES);
        if (start.startsWith("\uFEFF")) {
            reader.read();
        }
        return reader;
    }

    private static String textOf(Path file, byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        int binary = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' && !Character.isWhitespace(c) && c != 0x1A) { // 0x1A ends some DOS files
                binary++;
            }
        }
        if (binary > text.length() / 100) {
            throw BadInput.in(file, "this is not a text file. Check the name, or export it as plain text or CSV.");
        }
        return text;
    }

    /** Refuses a line before it fills the memory. */
    private static final class ShortLines extends FilterReader {
        private final Path file;
        private int length;

        ShortLines(Path file, Reader in) {
            super(in);
            this.file = file;
        }

        @Override
        public int read(char[] buffer, int from, int most) throws IOException {
            int count = super.read(buffer, from, most);
            int after = 0;
            while (after < count
                    && buffer[from + count - 1 - after] != '\n'
                    && buffer[from + count - 1 - after] != '\r') {
                after++;
            }
            length = after < count ? after : length + after;
            if (length > MAX_LINE_CHARS) {
                throw BadInput.in(
                        file, "a line is over 1 million characters long. Put each sample on a line of its own.");
            }
            return count;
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
        if (new String(head, UTF_8).indexOf('\uFFFD') < 0 || decode(head, UTF_8).isPresent()) {
            return UTF_8;
        }
        Charset japanese = Charset.forName("windows-31j");
        return decode(head, japanese).filter(TextFile::readsAsJapanese).isPresent()
                ? japanese
                : Charset.forName("windows-1252");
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
