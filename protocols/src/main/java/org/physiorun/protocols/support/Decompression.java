package org.physiorun.protocols.support;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks what is compressed, and stops at what would unpack without end. */
public final class Decompression {
    private static final int BUFFER_BYTES = 1 << 16;
    /** Recordings shrink about fivefold. */
    private static final long MOST_RATIO = 200;

    private static final long FREE_BYTES = 8 << 20;

    private Decompression() {}

    /** A file's bytes, unpacked if it is gzipped. */
    public static InputStream open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
        try {
            in.mark(2);
            boolean gzip = in.read() == 0x1F && in.read() == 0x8B;
            in.reset();
            if (!gzip) {
                return in;
            }
            // It reads little ahead, so that the count of packed bytes is that of those unpacked.
            Counted packed = new Counted(in, count -> {});
            return new Counted(new GZIPInputStream(packed, 1 << 12), count -> check(file, packed.count, count));
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** One entry of a zip. Its checksum is checked at its end, which {@link ZipFile} does not do. */
    public static InputStream open(Path file, ZipFile zip, ZipEntry entry) throws IOException {
        check(file, entry.getCompressedSize(), entry.getSize());
        CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        return new Counted(checked, count -> {
            if (count > entry.getSize()
                    || (count == entry.getSize() && checked.getChecksum().getValue() != entry.getCrc())) {
                throw BadInput.in(
                        file, Words.quote(entry.getName()) + " in it is damaged. Copy the zip again from its source.");
            }
        });
    }

    /** Names that are not UTF-8 are in the code page that zip prescribes. */
    public static ZipFile zip(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile());
        } catch (ZipException e) {
            return new ZipFile(file.toFile(), Charset.forName("IBM437"));
        }
    }

    /** Its files, less what macOS adds. */
    public static List<ZipEntry> entries(ZipFile zip) {
        return zip.stream()
                .filter(entry ->
                        !entry.isDirectory() && !entry.getName().matches("(?s)(.*/)?(__MACOSX/.*|\\._.*|\\.DS_Store)"))
                .map(ZipEntry.class::cast)
                .toList();
    }

    /** Refuses sizes that no recording has. */
    public static void check(Path file, long packedBytes, long unpackedBytes) {
        if (unpackedBytes > FREE_BYTES && unpackedBytes / MOST_RATIO > packedBytes) {
            throw BadInput.in(
                    file,
                    "it unpacks to over " + MOST_RATIO
                            + " times its size, which no recording does. If it is one, unpack it first.");
        }
    }

    private static final class Counted extends FilterInputStream {
        private final LongConsumer watch;
        private long count;

        Counted(InputStream in, LongConsumer watch) {
            super(in);
            this.watch = watch;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int from, int most) throws IOException {
            int read = in.read(buffer, from, most);
            count += Math.max(0, read);
            watch.accept(count);
            return read;
        }
    }

    /** A zlib stream inside a file of this size. Its checksum is checked at its end. */
    public static InputStream inflate(Path file, long fileBytes, ByteBuffer packed) {
        Inflater inflater = new Inflater();
        inflater.setInput(packed);
        return new Counted(
                new InflaterInputStream(InputStream.nullInputStream(), inflater),
                count -> check(file, fileBytes, count));
    }
}
