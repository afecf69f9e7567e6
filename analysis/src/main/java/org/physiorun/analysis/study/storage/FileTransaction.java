package org.physiorun.analysis.study.storage;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.physiorun.protocols.support.BadInput;

/**
 * Files that enter or leave a study all together or not at all. They are written in a staging folder and synced; renaming that
 * folder is the moment of commitment; then they are moved into place. Whoever next opens the study completes a
 * committed change, and discards any other.
 */
public final class FileTransaction {
    static final String WORK = ".physiorun";
    private static final String STAGING = "staging";
    private static final String COMMITTED = "committed";

    /** Lists what goes. All of that is deleted before any file is moved into place. */
    private static final String REMOVALS = ".removals";

    /** It is there while participants.tsv lacks somebody who has a run. */
    private static final String UNLISTED = "unlisted";
    /** A file lock is held by the whole process, so its threads take turns here. */
    private static final ReentrantLock TURN = new ReentrantLock();

    /** Work on a study that nobody else is changing. */
    @FunctionalInterface
    public interface Work<T> {
        T apply(FileTransaction transaction) throws IOException;
    }

    private final Path root;
    private final Path staging;
    private final Set<Path> leftOld = new TreeSet<>();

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

    /** A file or a whole folder goes when the change is committed. What is staged in its place comes after. */
    public void remove(Path path) throws IOException {
        for (Path file : deepestFirst(path)) {
            HeldFiles.requireFree(file);
        }
        Files.writeString(
                stage(root.resolve(REMOVALS)),
                root.relativize(path).toString().replace(File.separatorChar, '/') + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    /** The list may have come in somebody else's zip, so nothing outside the study is touched. */
    private void carryOutRemovals(Path list) throws IOException {
        for (String line : Files.readAllLines(list)) {
            Path path = root.resolve(line).normalize();
            Path parent = path.getParent();
            if (parent != null
                    && parent.startsWith(root)
                    && Files.exists(parent)
                    && parent.toRealPath().startsWith(root.toRealPath())) {
                delete(path);
                sync(parent);
            }
            for (;
                    parent != null
                            && parent.startsWith(root)
                            && Study.list(parent).isEmpty()
                            && !Files.isRegularFile(parent);
                    parent = parent.getParent()) {
                Files.deleteIfExists(parent);
            }
        }
        Files.delete(list);
        sync(requireNonNull(list.getParent()));
    }

    /** The staged version of a file if there is one, and else the file itself. */
    public Path latest(Path file) {
        Path staged = staging.resolve(root.relativize(file));
        return Files.exists(staged) ? staged : file;
    }

    private void commit() throws IOException {
        if (Files.exists(staging)) {
            for (Path path : deepestFirst(staging)) {
                Path target = root.resolve(staging.relativize(path));
                if (!canBeMadeAgain(target)) {
                    HeldFiles.requireFree(target);
                }
                HeldFiles.patiently(() -> sync(path));
            }
            HeldFiles.move(staging, staging.resolveSibling(COMMITTED));
            sync(root.resolve(WORK));
        }
    }

    private void settle() throws IOException {
        Path committed = staging.resolveSibling(COMMITTED);
        if (Files.exists(committed.resolve(REMOVALS))) {
            carryOutRemovals(committed.resolve(REMOVALS));
        }
        for (Path path : deepestFirst(committed)) {
            Path target = root.resolve(committed.relativize(path));
            if (Files.isDirectory(path)) {
                sync(target);
                HeldFiles.patiently(() -> Files.delete(path));
            } else {
                Files.createDirectories(target.getParent());
                replace(path, target);
            }
        }
        delete(staging);
    }

    private void replace(Path made, Path target) throws IOException {
        boolean participants = target.equals(root.resolve(ParticipantsFile.FILE));
        try {
            HeldFiles.move(made, target);
            leftOld.remove(target);
        } catch (FileSystemException e) {
            if (!Files.exists(target)) {
                throw e;
            }
            if (!canBeMadeAgain(target)) {
                throw BadInput.in(
                        target,
                        "this file cannot be replaced. If it is open in " + HeldFiles.program(target)
                                + ", close it there, and try again. Nothing is lost.");
            }
            // What waited here would later overwrite whatever the user saves meanwhile.
            if (participants) {
                Files.writeString(unlisted(root), "");
            }
            leftOld.add(target);
            Files.delete(made);
        }
    }

    static Path unlisted(Path root) {
        return root.resolve(WORK).resolve(UNLISTED);
    }

    /** Results come from the next analysis, and the list of participants from their runs. */
    private boolean canBeMadeAgain(Path file) {
        return file.startsWith(root.resolve("derivatives")) || file.equals(root.resolve(ParticipantsFile.FILE));
    }

    /** Deletes an earlier result now, if no other program holds it. */
    public void removeResult(Path file) throws IOException {
        try {
            HeldFiles.patiently(() -> Files.deleteIfExists(file));
        } catch (FileSystemException e) {
            leftOld.add(file);
        }
    }

    /** Once the transaction is over: a warning for each file that another program kept from being replaced. */
    public List<String> warnings() {
        return leftOld.stream()
                .map(file -> root.relativize(file) + " is old, because it is open in " + HeldFiles.program(file)
                        + ". Close it there, and analyse again.")
                .toList();
    }

    /** Deletes a scratch folder, with all that is in it. */
    public static void delete(Path folder) throws IOException {
        for (Path path : deepestFirst(folder)) {
            HeldFiles.patiently(() -> Files.delete(path));
        }
    }

    private static List<Path> deepestFirst(Path folder) throws IOException {
        if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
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
