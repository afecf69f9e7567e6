package org.physiorun.runner.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.yaml.ProtocolFile;

/** A study in a temporary folder, for a rehearsal or a measurement. Closing it deletes it. */
public final class TemporaryStudy implements AutoCloseable {
    private final Study study;

    public TemporaryStudy(ProtocolFile protocol) {
        try {
            study = Study.create(Files.createTempDirectory("physiorun-rehearsal-"), protocol);
        } catch (IOException e) {
            throw BadInput.of(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    public Study study() {
        return study;
    }

    /** Moves the study to a new folder under this one, which may be on another disk, and gives its place. */
    public Path keepIn(Path parent) {
        try (Stream<Path> files = Files.walk(study.root())) {
            Path kept = Files.createDirectory(Files.createDirectories(parent)
                    .resolve(study.protocol().name() + "-"
                            + LocalDateTime.now(ZoneId.systemDefault())
                                    .format(DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmmss", Locale.ROOT))));
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, kept.resolve(study.root().relativize(file)));
            }
            close();
            return kept;
        } catch (IOException e) {
            throw BadInput.of(parent, e);
        }
    }

    @Override
    public void close() {
        try {
            Disk.delete(study.root());
        } catch (IOException e) {
            study.root().toFile().deleteOnExit();
        }
    }
}
