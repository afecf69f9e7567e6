package org.physiorun.analysis.study.people;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.SplittableRandom;
import org.physiorun.analysis.formats.core.JsonSidecar;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.FileTransaction;

/**
 * The seed that a study's groups are drawn from, and how many places of its list are taken.
 *
 * @param tried the places taken by simulated and replayed runs, which take none of a real person's
 */
public record StudySeed(long seed, int drawn, int tried) {
    private static final String FILE = "code/assignment.json";

    public static Optional<StudySeed> read(Study study) {
        return Optional.of(study.root().resolve(FILE))
                .filter(Files::exists)
                .map(JsonSidecar::read)
                .map(json -> new StudySeed(
                        (long) json.number("Seed"), (int) json.number("Drawn"), (int) json.number("Tried")));
    }

    /** The study's own or, before its first draw, a new one. */
    public static StudySeed of(Study study) {
        return read(study).orElseGet(() -> new StudySeed(new SplittableRandom().nextInt(1_000_000_000), 0, 0));
    }

    public StudySeed write(Study study, FileTransaction transaction) throws IOException {
        transaction.write(
                study.root().resolve(FILE),
                new JsonSidecar()
                        .put("Seed", (double) seed)
                        .put("Drawn", drawn)
                        .put("Tried", tried)
                        .json());
        return this;
    }
}
