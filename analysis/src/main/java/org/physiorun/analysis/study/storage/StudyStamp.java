package org.physiorun.analysis.study.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Sha256;

/** Tells whether a study has changed, whoever changed it: the name, size and time of each file that commands decide by. */
final class StudyStamp {
    private static final int DEEPEST = 4;

    private StudyStamp() {}

    static String of(Path root) {
        StringBuilder stamp = new StringBuilder();
        add(root.resolve(ParticipantsFile.FILE), 0, stamp);
        add(root.resolve("code"), 1, stamp);
        add(RunsInProgress.folder(root), 1, stamp);
        // The journals that are being written lie one folder further down.
        add(root.resolve("sourcedata"), 1, stamp);
        Disk.list(root).stream()
                .filter(path -> Disk.name(path).contains("sub-"))
                .forEach(path -> add(path, DEEPEST, stamp));
        return Sha256.of(stamp.toString());
    }

    private static void add(Path path, int depth, StringBuilder stamp) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            if (!file.isDirectory()) {
                stamp.append(path)
                        .append(' ')
                        .append(file.size())
                        .append(' ')
                        .append(file.lastModifiedTime().to(TimeUnit.NANOSECONDS))
                        .append(' ')
                        .append(file.fileKey())
                        .append('\n');
            } else if (depth > 0) {
                Disk.list(path).forEach(inside -> add(inside, depth - 1, stamp));
            }
        } catch (IOException | BadInput absent) {
            // A file that has gone is missing from the stamp.
        }
    }
}
