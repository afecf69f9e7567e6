package org.physiorun.runner.recording;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads every whole record of a journal, however it was cut or damaged, one at a time. */
final class JournalReader {
    @FunctionalInterface
    interface Listener {
        void take(JournalEntry entry) throws IOException;
    }

    private JournalReader() {}

    /** Gives the number of bytes that were passed over before the last whole record. A torn end does not count. */
    static long read(Path file, Listener listener) throws IOException {
        long size = Files.size(file);
        long damaged = 0;
        long passed = 0;
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16))) {
            long at = 0;
            while (at + JournalEntryCodec.FRAME_BYTES < size) {
                in.mark(JournalEntryCodec.MOST_BYTES + JournalEntryCodec.FRAME_BYTES);
                Optional<byte[]> body = record(in, size - at);
                if (body.isPresent()) {
                    at += body.get().length + JournalEntryCodec.FRAME_BYTES;
                    damaged += passed;
                    passed = 0;
                    listener.take(JournalEntryCodec.decode(file, body.get()));
                } else {
                    in.reset();
                    in.skipNBytes(1);
                    at++;
                    passed++;
                }
            }
        }
        return damaged;
    }

    static Optional<byte[]> record(DataInputStream in, long left) throws IOException {
        if (in.readInt() != JournalEntryCodec.MARK) {
            return Optional.empty();
        }
        int length = in.readInt();
        if (length < 1 || length > Math.min(JournalEntryCodec.MOST_BYTES, left - JournalEntryCodec.FRAME_BYTES)) {
            return Optional.empty();
        }
        byte[] body = new byte[length];
        in.readFully(body);
        return in.readInt() == JournalEntryCodec.checksum(body) ? Optional.of(body) : Optional.empty();
    }
}
