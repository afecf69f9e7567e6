package org.physiorun.protocols.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.Stream;

/** An accented letter can be stored as one character or as two. The two names look the same, and macOS writes the second. */
public final class FileNames {
    private FileNames() {}

    public static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** The path as it is spelled on the disk. One that is there in neither form stays as it was typed. */
    public static Path onDisk(Path typed) {
        Path name = typed.getFileName();
        if (name == null || typed.toString().chars().allMatch(c -> c < 0x80) || Files.exists(typed)) {
            return typed;
        }
        Path parent = typed.getParent();
        Path folder = parent == null ? Path.of("") : onDisk(parent);
        Path same = folder.resolve(name);
        try (Stream<Path> inside = Files.list(folder)) {
            return Files.exists(same)
                    ? same
                    : inside.filter(file ->
                                    composed(String.valueOf(file.getFileName())).equals(composed(name.toString())))
                            .sorted()
                            .findFirst()
                            .orElse(same);
        } catch (IOException noFolder) {
            return same;
        }
    }
}
