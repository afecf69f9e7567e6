package org.physiorun.analysis.study.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.physiorun.protocols.support.BadInput;

/**
 * Files that enter a study all together or not at all. They are written in a staging folder and synced; renaming that
 * folder is the moment of commitment; then they are moved into place. Whoever next opens the study completes a
 * committed change, and discards any other.
 */
public final class FileTransaction {
    static final String WORK = ".physiorun";
    private static final String STAGING = "staging";
    private static final String COMMITTED = "committed";
    /** A file lock is held by the whole process, so its threads take turns here. */
    private static final ReentrantLock TURN = new ReentrantLock();

    /** Work on a study that nobody else is changing. */
    @FunctionalInterface
    public interface Work<T> {
        T apply(FileTransaction transaction) throws IOException;
    }

    private final Path root;
    private final Path staging;

    private FileTransaction(Path root) {
        this.root = root;
        this.staging = root.resolve(WORK).resolve(STAGING);
    }

    static <T> T make(Path root, Work<T> work) {
        TURN.lock();
        try (FileChannel lock = FileChannel.open(
                Files.createDirectories(root.resolve(WORK)).resolve("lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            lock.lock();
            FileTransaction transaction = new FileTransaction(root);
            transaction.settle();
            try {
                T result = work.apply(transaction);
                transaction.commit();
                return result;
            } finally {
                transaction.settle();
            }
        } catch (IOException e) {
            throw BadInput.of(root, e);
        } catch (UncheckedIOException e) {
            throw BadInput.of(root, requireNonNull(e.getCause()));
        } finally {
            TURN.unlock();
        }
    }

    static boolean isPending(Path root) {
        return Files.exists(root.resolve(WORK).resolve(COMMITTED));
    }

    /** Where to write what is to become this file of the study. */
    public Path stage(Path file) throws IOException {
        Path staged = staging.resolve(root.relativize(file));
        Files.createDirectories(staged.getParent());
        return staged;
    }

    public void write(Path file, String text) throws IOException {
        Files.writeString(stage(file), text);
    }

    /** The staged version of a file if there is one, and else the file itself. */
    public Path latest(Path file) {
        Path staged = staging.resolve(root.relativize(file));
        return Files.exists(staged) ? staged : file;
    }

    private void commit() throws IOException {
        if (Files.exists(staging)) {
            for (Path path : deepestFirst(staging)) {
                sync(path);
            }
            Files.move(staging, staging.resolveSibling(COMMITTED), StandardCopyOption.ATOMIC_MOVE);
            sync(root.resolve(WORK));
        }
    }

    private void settle() throws IOException {
        Path committed = staging.resolveSibling(COMMITTED);
        for (Path path : deepestFirst(committed)) {
            Path target = root.resolve(committed.relativize(path));
            if (Files.isDirectory(path)) {
                sync(target);
                Files.delete(path);
            } else {
                Files.createDirectories(target.getParent());
                Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            }
        }
        delete(staging);
    }

    /** Deletes a scratch folder, with all that is in it. */
    public static void delete(Path folder) throws IOException {
        for (Path path : deepestFirst(folder)) {
            Files.delete(path);
        }
    }

    private static List<Path> deepestFirst(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    /** Forces a file, or a folder's list of names, onto the disk. */
    public static void sync(Path path) throws IOException {
        boolean folder = !Files.isRegularFile(path);
        try (FileChannel channel =
                FileChannel.open(path, folder ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        } catch (IOException e) {
            // Windows and some network disks cannot sync a folder.
            if (!folder) {
                throw e;
            }
        }
    }
}
