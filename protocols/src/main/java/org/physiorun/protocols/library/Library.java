package org.physiorun.protocols.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Spelling;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.protocols.yaml.parsing.Vocabulary;

/** The ready-made protocols. */
public final class Library {
    public static final List<String> NAMES = List.of(
            "paced-vs-natural",
            "quick-practical",
            "posture-breathing",
            "breathing-rates",
            "supine-standing",
            "breath-hold",
            "stress-relaxation",
            "g-load",
            "sleep",
            "resonance",
            "irregular-pacing",
            "biofeedback-trial",
            "autonomic-tests");

    private Library() {}

    public static ProtocolFile named(String name, Vocabulary vocabulary) {
        if (!NAMES.contains(name)) {
            throw new BadInput(
                    "The library has no protocol " + Words.quote(name) + ". " + Spelling.advice(name, NAMES));
        }
        try (InputStream in = requireNonNull(Library.class.getResourceAsStream(name + ".yaml"))) {
            return ProtocolFile.parse(name, new String(in.readAllBytes(), UTF_8), vocabulary);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file at this path or, where there is none, the library's protocol of this name. */
    public static ProtocolFile fileOrNamed(String fileOrName, Vocabulary vocabulary) {
        Path file = FileNames.onDisk(Path.of(fileOrName));
        if (NAMES.contains(fileOrName) && !Files.isRegularFile(file)) {
            return named(fileOrName, vocabulary);
        }
        if (!Files.exists(file) && !fileOrName.matches(".*[./\\\\].*")) {
            throw new BadInput("There is no file and no library protocol called " + Words.quote(fileOrName) + ". "
                    + Spelling.advice(fileOrName, NAMES));
        }
        return ProtocolFile.read(file, vocabulary);
    }
}
