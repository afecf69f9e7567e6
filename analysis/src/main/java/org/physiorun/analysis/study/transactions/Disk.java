package org.physiorun.analysis.study.transactions;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.physiorun.protocols.support.BadInput;

/** Lists, syncs and deletes files, also those that somebody has made read-only. */
public final class Disk {
    private Disk() {}

    /** Deletes a file, or a folder with all that is in it. A link goes, and what it leads to stays. */
    public static void delete(Path top) throws IOException {
        for (Path path : deepestFirst(top)) {
            allowReplacing(path);
            HeldFiles.patiently(() -> Files.delete(path));
        }
    }

    /** Windows neither deletes nor replaces a read-only file. */
    static void allowReplacing(Path file) {
        if (File.separatorChar == '\\' && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            file.toFile().setWritable(true);
        }
    }

    static List<Path> deepestFirst(Path top) throws IOException {
        if (!Files.exists(top, LinkOption.NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(top)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    /** Whether a path is inside a folder, and is not reached through a link that leads out of it. */
    public static boolean liesIn(Path path, Path folder) throws IOException {
        Path parent = path.getParent();
        return parent != null
                && parent.startsWith(folder)
                && nearestExisting(parent).toRealPath().startsWith(folder.toRealPath());
    }

    /** Refuses a path behind a link that leads nowhere, such as to a disk that is not connected. */
    public static void requireReachable(Path path) {
        for (Path part = path; part != null && !Files.exists(part); part = part.getParent()) {
            if (Files.isSymbolicLink(part)) {
                throw BadInput.in(
                        part, "this link leads to nothing. Connect the disk that it points to, or delete the link.");
            }
        }
    }

    /** Refuses a folder in which no file can be made. It need not be there yet. */
    public static void requireWritable(Path wanted) {
        requireReachable(wanted);
        Path folder = nearestExisting(wanted);
        if (!Files.isDirectory(folder)) {
            throw BadInput.in(
                    folder, "this file is in the way of a folder. Move it, and try again. Nothing was changed.");
        }
        if (!Files.isWritable(folder)) {
            throw BadInput.in(
                    folder, "this folder is read-only. Make it writable, and try again. Nothing was changed.");
        }
    }

    static Path nearestExisting(Path path) {
        Path parent = path.toAbsolutePath().getParent();
        return parent == null || Files.exists(path) ? path : nearestExisting(parent);
    }

    /** Forces a file, or a folder's list of names, onto the disk. */
    public static void sync(Path path) throws IOException {
        boolean folder = !Files.isRegularFile(path);
        boolean readOnly = !folder && !Files.isWritable(path) && path.toFile().setWritable(true);
        try (FileChannel channel =
                FileChannel.open(path, folder ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        } catch (IOException e) {
            // Windows and some network disks cannot sync a folder.
            if (!folder) {
                throw e;
            }
        } finally {
            if (readOnly) {
                path.toFile().setWritable(false);
            }
        }
    }

    /** What is in a folder, in order. Empty where there is no such folder. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.sorted().toList();
        } catch (IOException e) {
            throw BadInput.of(folder, e);
        }
    }

    public static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
