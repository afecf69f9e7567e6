package org.physiorun.analysis.study.transactions;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;
import org.physiorun.protocols.support.BadInput;

/** Windows lets no file be replaced or deleted while another program holds it, as Excel does with any that it shows. */
public final class HeldFiles {
    /** A virus scanner or a sync client lets go within this many tries. */
    private static final int TRIES = 6;

    private static final long FIRST_PAUSE_NANOS = 25_000_000;

    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }

    private HeldFiles() {}

    /** Tries for most of a second. */
    static void patiently(Action action) throws IOException {
        for (int tried = 1; ; tried++) {
            try {
                action.run();
                return;
            } catch (FileSystemException e) {
                if (tried == TRIES
                        || !(e instanceof AccessDeniedException || e.getClass() == FileSystemException.class)) {
                    throw e;
                }
                LockSupport.parkNanos(FIRST_PAUSE_NANOS << (tried - 1));
            }
        }
    }

    /** A linked folder may lie on another disk. The file is then copied there first, and may be moved again after a crash. */
    public static void move(Path from, Path to) throws IOException {
        Disk.allowReplacing(to);
        try {
            patiently(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
        } catch (AtomicMoveNotSupportedException otherDisk) {
            Path partial = Files.copy(
                    from, to.resolveSibling("." + to.getFileName() + ".partial"), StandardCopyOption.REPLACE_EXISTING);
            Disk.sync(partial);
            Files.move(partial, to, StandardCopyOption.ATOMIC_MOVE);
            Disk.delete(from);
        }
    }

    /** A sharing violation has no exception class of its own, and its words are in the user's language. */
    public static void requireFree(Path file) throws IOException {
        try {
            patiently(() -> {
                if (Files.isRegularFile(file) && Files.isWritable(file)) {
                    FileChannel.open(file, StandardOpenOption.WRITE).close();
                }
            });
        } catch (FileSystemException e) {
            throw BadInput.in(
                    file,
                    "this file is open in " + program(file) + ". Close it there, and try again. Nothing was changed.");
        }
    }

    public static String program(Path file) {
        String name = Disk.name(file);
        return "another program"
                + (name.matches(".*\\.(xlsx|csv|tsv)")
                        ? ", probably Excel"
                        : name.endsWith(".pdf") ? ", probably a PDF reader" : "");
    }
}
