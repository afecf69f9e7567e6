package org.physiorun.runner.recording;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.physiorun.analysis.study.transactions.Disk;

/** A journal that is being written. It is locked meanwhile, so that nobody takes its run for an interrupted one. */
final class JournalFile implements JournalStorage {
    static final String SUFFIX = ".journal";
    /** Far past the end, as on Windows a lock also keeps readers out. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;
    /** A process loses its lock when it closes any handle on the file, so it must not probe its own journals. */
    private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

    private final Path name;
    private final FileChannel channel;
    private long written;

    private JournalFile(Path name, FileChannel channel) {
        this.name = name;
        this.channel = channel;
    }

    /** The file gets its name only once it is locked and has its first record. */
    static JournalFile create(Path file, byte[] opening) throws IOException {
        Path folder = Files.createDirectories(file.getParent());
        Path unnamed = folder.resolve("." + file.getFileName() + ".new");
        JournalFile journal = new JournalFile(
                requireNonNull(file.getFileName()),
                FileChannel.open(unnamed, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
        try {
            OWN.add(journal.name);
            journal.channel.lock(LOCKED_BYTE, 1, false);
            journal.append(opening);
            Files.move(unnamed, file, StandardCopyOption.ATOMIC_MOVE);
            for (Path made = folder;
                    made != null && made.getNameCount() > folder.getNameCount() - 3;
                    made = made.getParent()) {
                Disk.sync(made);
            }
            return journal;
        } catch (IOException e) {
            journal.close();
            Files.deleteIfExists(unnamed);
            throw e;
        }
    }

    static boolean isLive(Path file) throws IOException {
        if (OWN.contains(file.getFileName())) {
            return true;
        }
        try (FileChannel probe = FileChannel.open(file, StandardOpenOption.READ)) {
            return probe.tryLock(LOCKED_BYTE, 1, true) == null;
        } catch (NoSuchFileException | OverlappingFileLockException e) {
            return true;
        }
    }

    @Override
    public void append(byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer, written + buffer.position());
        }
        channel.force(false);
        written += bytes.length;
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            OWN.remove(name);
        }
    }
}
