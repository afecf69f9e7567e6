package org.physiorun.analysis.study.merging;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Decompression;
import org.physiorun.protocols.support.TextFile;
import org.physiorun.protocols.support.Words;

/** Finds the studies in what an instructor was handed: folders and zips, each of one study or of several. Zips are unpacked aside, until this is closed. */
final class BenchFolders implements AutoCloseable {
    private static final int DEEPEST = 8;
    private static final int MOST_FILES = 200_000;
    private static final long MOST_BYTES = 64L << 30;

    /** One study, with what the user knows it as. */
    record Found(String name, Path root) {}

    private final List<Path> unpacked = new ArrayList<>();

    /** Never empty. The study that is merged into is passed over where it lies among them. */
    List<Found> in(Path given, Path target) {
        try {
            if (Files.exists(target) && Files.isSameFile(given, target)) {
                throw BadInput.in(given, "this is the study that is merged into. Name the benches after it.");
            }
            List<Found> found = search(given.toString(), given, target, 0, true);
            if (found.isEmpty()) {
                throw BadInput.in(
                        given,
                        "there is no study in it (no code/protocol.yaml). Name a bench's whole folder, or a zip of it.");
            }
            return found;
        } catch (IOException e) {
            throw BadInput.of(given, e);
        }
    }

    private List<Found> search(String name, Path path, Path target, int depth, boolean unzip) throws IOException {
        if (Study.exists(path)) {
            return Files.exists(target) && Files.isSameFile(path, target) ? List.of() : List.of(new Found(name, path));
        }
        if (depth > 0
                && Disk.list(path).stream()
                        .anyMatch(inside -> Disk.name(inside)
                                .matches("sub-.*|participants\\.tsv|dataset_description\\.json|sourcedata"))) {
            // Half a bench, which opening it reports.
            return List.of(new Found(name, path));
        }
        if (!Files.isDirectory(path)) {
            return unzip && (depth == 0 || name.matches("(?is).*\\.zip"))
                    ? search(name, unpack(path), target, 1, depth == 0)
                    : name.matches("(?is).*\\.(zip|7z|rar|tar|tgz|tar\\.\\w+)")
                            ? List.of(new Found(name, path))
                            : List.of();
        }
        List<Found> found = new ArrayList<>();
        for (Path inside : depth < DEEPEST ? Disk.list(path) : List.<Path>of()) {
            found.addAll(search(name + "/" + Disk.name(inside), inside, target, depth + 1, unzip));
        }
        return found;
    }

    private Path unpack(Path file) throws IOException {
        TextFile.requireContent(file);
        Path folder = Files.createTempDirectory("physiorun-bench-");
        unpacked.add(folder);
        try (ZipFile zip = Decompression.zip(file)) {
            List<ZipEntry> entries = Decompression.entries(zip);
            long bytes = (long) entries.stream()
                    .mapToDouble(entry -> (double) entry.getSize())
                    .sum();
            Decompression.check(file, Files.size(file), bytes);
            if (entries.size() > MOST_FILES
                    || bytes > Math.min(MOST_BYTES, Files.getFileStore(folder).getUsableSpace())) {
                throw BadInput.in(
                        file,
                        "it holds over 200,000 files, over 64 GB, or more than the disk has room for. Unpack it, and merge the folder.");
            }
            for (ZipEntry entry : entries) {
                String name = entry.getName().replace('\\', '/');
                if (name.matches("(?s)/.*|(.*/)?\\.\\.(/.*)?|.*[:\\p{Cntrl}].*")) {
                    throw BadInput.in(
                            file,
                            "the name " + Words.quote(name)
                                    + " in it leads outside the zip. Zip the bench's folder again.");
                }
                if (!name.endsWith("/") && !name.matches("(?s)(.*/)?derivatives/physiorun/.*")) {
                    Files.createDirectories(requireNonNull(folder.resolve(name).getParent()));
                    try (InputStream in = Decompression.open(file, zip, entry)) {
                        Files.copy(in, folder.resolve(name));
                    }
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw BadInput.in(file, "this is no zip, or it is damaged or cut short. Copy it again from its bench.");
        }
        return folder;
    }

    @Override
    public void close() {
        for (Path folder : unpacked) {
            try {
                Disk.delete(folder);
            } catch (IOException e) {
                folder.toFile().deleteOnExit();
            }
        }
    }
}
