package org.physiorun.analysis.study.transactions;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.support.BadInput;

/**
 * Files that enter or leave a study all together or not at all. They are written in a staging folder of the
 * transaction's own, and synced. Renaming that folder, under the study's lock, commits the change.
 */
public final class FileTransaction {
    static final String STAGING = "staging";
    private static final AtomicLong COUNT = new AtomicLong();

    /** Reads the study, decides, and stages what is to change. */
    @FunctionalInterface
    public interface Work<T> {
        T apply(FileTransaction transaction) throws IOException;
    }

    private final Path root;
    private final Path staging;
    private final Set<Path> removals = new LinkedHashSet<>();
    private final List<Supplier<List<Path>>> removedResults = new ArrayList<>();
    private final List<Supplier<List<Path>>> outdatedResults = new ArrayList<>();
    private final Set<Path> leftOld = new TreeSet<>();
    private boolean started;
    private boolean discarded;

    FileTransaction(Path root) {
        this.root = root;
        this.staging = root.resolve(StudyLock.WORK)
                .resolve(STAGING + "-" + ProcessName.CURRENT + "-" + COUNT.incrementAndGet());
    }

    private Path staged(Path file) {
        return staging.resolve(root.relativize(file));
    }

    /** Where to write what is to become this file of the study. Any thread may ask. */
    public synchronized Path stage(Path file) throws IOException {
        start();
        Files.createDirectories(staged(file).getParent());
        return staged(file);
    }

    private void start() throws IOException {
        if (discarded) {
            throw new IOException("the change was given up");
        }
        if (!started) {
            Files.createFile(Files.createDirectories(staging).resolve(CommittedChange.REMOVALS));
            started = true;
        }
    }

    public void write(Path file, String text) throws IOException {
        Files.writeString(stageAfresh(file), text);
    }

    public void copy(Path from, Path file) throws IOException {
        Files.copy(from, stageAfresh(file));
    }

    /** What was staged there before may be the copy of a read-only file. */
    private Path stageAfresh(Path file) throws IOException {
        Path staged = stage(file);
        Disk.delete(staged);
        return staged;
    }

    /** A file or a whole folder goes when the change is committed. What is staged in its place comes after. */
    public void remove(Path path) {
        removals.add(path);
    }

    /** These results go with the change. They are listed under the lock, because an analysis may write more until then. */
    public void removeResults(Supplier<List<Path>> results) {
        removedResults.add(results);
    }

    /** As {@link #removeResults}, but a file that another program holds stays, with a warning. */
    public void removeOutdatedResults(Supplier<List<Path>> results) {
        outdatedResults.add(results);
    }

    /** The staged version of a file if there is one, and else the file itself. */
    public Path latest(Path file) {
        return Files.exists(staged(file)) ? staged(file) : file;
    }

    /** What a folder of the study will hold once the change is made. */
    public List<Path> list(Path folder) {
        return Stream.concat(
                        Disk.list(folder).stream().filter(path -> !isRemoved(path)),
                        Disk.list(staged(folder)).stream().map(path -> folder.resolve(path.getFileName())))
                .distinct()
                .toList();
    }

    /** Whether a file will be there once the change is made. */
    public boolean exists(Path file) {
        return Files.exists(staged(file)) || (Files.exists(file) && !isRemoved(file));
    }

    private boolean isRemoved(@Nullable Path path) {
        return path != null && (removals.contains(path) || isRemoved(path.getParent()));
    }

    /** A program on another computer cannot see that this one is running, and may clear its staging folder away. */
    boolean isIntact() {
        return !started || Files.exists(staging.resolve(CommittedChange.REMOVALS));
    }

    /** Forces what is staged onto the disk. This is the slow part of committing, and needs no lock. */
    void sync() throws IOException {
        for (Path path : Disk.deepestFirst(staging)) {
            HeldFiles.patiently(() -> Disk.sync(path));
        }
    }

    /** The caller holds the lock. Whatever would keep the change from being completed is refused before it is committed. */
    void commit() throws IOException {
        CommittedChange change = new CommittedChange(root);
        removedResults.forEach(results -> removals.addAll(results.get()));
        if (!started && removals.isEmpty()) {
            return;
        }
        start();
        for (Path path : Disk.deepestFirst(staging)) {
            Path target = root.resolve(staging.relativize(path));
            if (!Files.isDirectory(path) && !path.endsWith(CommittedChange.REMOVALS)) {
                Disk.requireWritable(requireNonNull(target.getParent()));
                if (!change.canBeMadeAgain(target)) {
                    HeldFiles.requireFree(target);
                }
            }
        }
        List<Path> linkedResults = new ArrayList<>();
        for (Path path : removals) {
            requireRemovable(path);
            if (!Disk.liesIn(path, root)) {
                if (!change.canBeMadeAgain(path)) {
                    throw BadInput.in(
                            path,
                            "a link leads to this file outside the study, at "
                                    + Disk.nearestExisting(path).toRealPath()
                                    + ". physiorun deletes nothing there. Put the folder itself in place of the link, and try again. Nothing was changed.");
                }
                linkedResults.add(path);
            }
        }
        for (Path path : linkedResults) {
            Disk.delete(path);
        }
        outdatedResults.forEach(results -> results.get().forEach(this::deleteOutdated));
        if (!removals.isEmpty()) {
            Disk.sync(Files.write(
                    staging.resolve(CommittedChange.REMOVALS),
                    removals.stream()
                            .map(path -> root.relativize(path).toString().replace(File.separatorChar, '/'))
                            .toList()));
        }
        HeldFiles.move(staging, change.folder());
        Disk.sync(root.resolve(StudyLock.WORK));
        leftOld.addAll(change.complete());
    }

    private static void requireRemovable(Path top) throws IOException {
        for (Path path : Disk.deepestFirst(top)) {
            Disk.requireWritable(requireNonNull(path.getParent()));
            HeldFiles.requireFree(path);
        }
    }

    private void deleteOutdated(Path file) {
        try {
            Disk.delete(file);
        } catch (IOException held) {
            leftOld.add(file);
        }
    }

    /** Clears away whatever was not committed. What cannot be deleted now goes once this program has ended. */
    synchronized void discard() {
        discarded = true;
        discard(staging);
    }

    static void discard(Path staging) {
        try {
            // This file goes first, so that its owner knows that the rest is no longer whole.
            Files.deleteIfExists(staging.resolve(CommittedChange.REMOVALS));
            Disk.delete(staging);
        } catch (IOException | UncheckedIOException inUse) {
            // It is no part of the study.
        }
    }

    /** The true cause of a failure. It names the study's own files, as the staged ones are gone. */
    RuntimeException explained(Exception failure) {
        return BadInput.behind(failure, root)
                .<RuntimeException>map(cause -> cause.getMessage().contains(staging.toString())
                        ? new BadInput(cause.getMessage().replace(staging.toString(), root.toString()), cause)
                        : cause)
                .orElseGet(() -> (RuntimeException) failure);
    }

    /** Once the transaction is over: a warning for each file that another program kept from being replaced. */
    public List<String> warnings() {
        return leftOld.stream()
                .map(file -> root.relativize(file) + " is old, because it is open in " + HeldFiles.program(file)
                        + ". Close it there, and analyse again.")
                .toList();
    }

    /** Once the transaction is over: whether another program kept this file from being replaced. */
    public boolean leftOld(Path file) {
        return leftOld.contains(file);
    }
}
