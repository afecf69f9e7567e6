package org.physiorun.analysis.study.transactions;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.physiorun.protocols.support.BadInput;

/**
 * The one lock of a study. Every change is committed under it, and only if the study is still as the change found it.
 * Quick work holds the lock throughout. Slow work runs without it, and starts again if the study has changed meanwhile.
 */
public final class StudyLock {
    public static final String WORK = ".physiorun";

    /** Slow work that has been overtaken this often holds the lock, so that it is sure to end. */
    private static final int MOST_ATTEMPTS = 6;

    /** A file lock is held by the whole process, so its threads take turns here. */
    private static final ReentrantLock TURN = new ReentrantLock();

    private StudyLock() {}

    public static <T> T whileLocked(Path root, FileTransaction.Work<T> work) {
        FileTransaction transaction = new FileTransaction(root);
        try {
            return locked(root, transaction, same -> {
                T result = work.apply(transaction);
                transaction.sync();
                transaction.commit();
                return result;
            });
        } catch (IOException | RuntimeException failure) {
            throw transaction.explained(failure);
        } finally {
            transaction.discard();
        }
    }

    /** The stamp stands for all that the work reads. The work may run several times, so it keeps nothing from an earlier attempt. */
    public static <T> T committingIfUnchanged(Path root, Supplier<String> stamp, FileTransaction.Work<T> work) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            FileTransaction transaction = new FileTransaction(root);
            try {
                Optional<T> done = attempt(root, stamp, work, transaction);
                if (done.isPresent()) {
                    return done.get();
                }
            } catch (IOException | RuntimeException failure) {
                throw transaction.explained(failure);
            } finally {
                transaction.discard();
            }
        }
        return whileLocked(root, work);
    }

    public static <T> T readingUnchanged(Supplier<String> stamp, Supplier<T> reading) {
        for (int attempt = 1; attempt < MOST_ATTEMPTS; attempt++) {
            String before = stamp.get();
            try {
                T result = reading.get();
                if (stamp.get().equals(before)) {
                    return result;
                }
            } catch (BadInput failure) {
                if (stamp.get().equals(before)) {
                    throw failure;
                }
            }
        }
        return reading.get();
    }

    private static <T> Optional<T> attempt(
            Path root, Supplier<String> stamp, FileTransaction.Work<T> work, FileTransaction transaction)
            throws IOException {
        String before = stamp.get();
        FileTransaction.Work<Boolean> isCurrent =
                same -> transaction.isIntact() && stamp.get().equals(before);
        T result;
        try {
            result = work.apply(transaction);
            transaction.sync();
        } catch (IOException | RuntimeException failure) {
            // A file that another command moved in the meantime is no fault.
            if (locked(root, transaction, isCurrent)) {
                throw failure;
            }
            return Optional.empty();
        }
        return locked(root, transaction, same -> {
            if (!isCurrent.apply(transaction)) {
                return Optional.empty();
            }
            transaction.commit();
            return Optional.of(result);
        });
    }

    /** First completes a change that was committed, and clears away what ended programs had staged. */
    private static <T> T locked(Path root, FileTransaction transaction, FileTransaction.Work<T> work)
            throws IOException {
        TURN.lock();
        try (FileChannel lock = FileChannel.open(
                Files.createDirectories(root.resolve(WORK)).resolve("lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            lock.lock();
            new CommittedChange(root).complete();
            Disk.list(root.resolve(WORK)).stream()
                    .filter(path -> Disk.name(path).startsWith(FileTransaction.STAGING)
                            && !ProcessName.isRunning(Disk.name(path)))
                    .forEach(FileTransaction::discard);
            return work.apply(transaction);
        } finally {
            TURN.unlock();
        }
    }
}
