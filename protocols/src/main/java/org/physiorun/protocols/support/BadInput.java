package org.physiorun.protocols.support;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** A fault in what the user gave. The message says what, where and what to do, and is shown as it is. */
public class BadInput extends RuntimeException {
    public BadInput(String message) {
        super(message);
    }

    public BadInput(String message, Throwable cause) {
        super(message, cause);
    }

    public static BadInput in(Path file, String message) {
        return new BadInput(file + ": " + message);
    }

    public static BadInput at(Path file, long line, String message) {
        return new BadInput(file + ", line " + line + ": " + message);
    }

    /** Says in plain words why a file could not be read or written. */
    public static BadInput of(Path file, IOException cause) {
        String where = cause instanceof FileSystemException failure && failure.getFile() != null
                ? failure.getFile()
                : file.toString();
        return new BadInput(where + ": " + explain(cause), cause);
    }

    /** The bad input or the failing disk behind an exception, which a library or a thread pool may have wrapped. */
    public static Optional<BadInput> behind(Throwable fault, Path file) {
        List<Throwable> causes =
                Stream.iterate(fault, Objects::nonNull, Throwable::getCause).toList();
        return causes.stream()
                .filter(BadInput.class::isInstance)
                .map(BadInput.class::cast)
                .findFirst()
                .or(() -> causes.stream()
                        .filter(IOException.class::isInstance)
                        .map(cause -> of(file, (IOException) cause))
                        .findFirst());
    }

    /** For a caller that does not know which file was being read or written. */
    public static Optional<BadInput> behind(Throwable fault) {
        return behind(fault, Path.of("A file could not be read or written"));
    }

    private static String explain(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file. Check the name and the folder.";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied. Change its permissions, or use another place.";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return "a file of this name is in the way. Move it, or use another name.";
        }
        if (cause instanceof ZipException || cause instanceof EOFException) {
            return "the file is damaged or cut short. Copy it again from its source.";
        }
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return Objects.requireNonNullElse(reason, "it cannot be read or written")
                + ". Check the path, and that the disk is connected and has room.";
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNullElse(super.getMessage(), "");
    }
}
