package org.physiorun.analysis.study.transactions;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.physiorun.protocols.support.BadInput;

/** A change that has been committed, and whose files are yet to be moved into place. Whoever next holds the lock completes it. */
public final class CommittedChange {
    public static final String PARTICIPANTS = "participants.tsv";

    /** Lists what goes. All of that is deleted before any file is moved into place. */
    static final String REMOVALS = ".removals";

    private final Path root;
    private final Path folder;
    private final Set<Path> leftOld = new TreeSet<>();

    public CommittedChange(Path root) {
        this.root = root;
        this.folder = root.resolve(StudyLock.WORK).resolve("committed");
    }

    public Path folder() {
        return folder;
    }

    /** This file exists while participants.tsv lacks somebody who has a run. */
    public static Path unlisted(Path root) {
        return root.resolve(StudyLock.WORK).resolve("unlisted");
    }

    /** Results come from the next analysis, and the list of participants from their runs. */
    boolean canBeMadeAgain(Path file) {
        return file.startsWith(root.resolve("derivatives")) || file.equals(root.resolve(PARTICIPANTS));
    }

    /** Gives the files that another program kept from being replaced. */
    Set<Path> complete() throws IOException {
        if (Files.exists(folder.resolve(REMOVALS))) {
            carryOutRemovals(folder.resolve(REMOVALS));
        }
        for (Path path : Disk.deepestFirst(folder)) {
            Path target = root.resolve(folder.relativize(path));
            if (Files.isDirectory(path)) {
                Disk.sync(target);
                HeldFiles.patiently(() -> Files.delete(path));
            } else {
                Files.createDirectories(target.getParent());
                replace(path, target);
            }
        }
        return leftOld;
    }

    /** The list may have come in somebody else's folder, so nothing outside the study is touched. */
    private void carryOutRemovals(Path list) throws IOException {
        for (String line : Files.readAllLines(list)) {
            Path path = root.resolve(line).normalize();
            if (Disk.liesIn(path, root)) {
                Disk.delete(path);
                Disk.sync(requireNonNull(path.getParent()));
                removeEmptyFolders(path.getParent());
            }
        }
        Files.delete(list);
        Disk.sync(folder);
    }

    private void removeEmptyFolders(@Nullable Path deepest) throws IOException {
        for (Path path = deepest;
                path != null
                        && Disk.liesIn(path, root)
                        && !Files.isSymbolicLink(path)
                        && !Files.isRegularFile(path)
                        && Disk.list(path).isEmpty();
                path = path.getParent()) {
            if (Files.isWritable(path.getParent())) {
                Files.deleteIfExists(path);
            }
        }
    }

    private void replace(Path made, Path target) throws IOException {
        try {
            HeldFiles.move(made, target);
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
            if (target.equals(root.resolve(PARTICIPANTS))) {
                Files.writeString(unlisted(root), "");
            }
            leftOld.add(target);
            Disk.delete(made);
        }
    }
}
