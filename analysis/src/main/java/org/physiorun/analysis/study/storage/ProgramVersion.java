package org.physiorun.analysis.study.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** This program's version, which the build writes into the jar. */
public final class ProgramVersion {
    public static final String NUMBER = read();

    private ProgramVersion() {}

    private static String read() {
        try (InputStream in = requireNonNull(ProgramVersion.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
