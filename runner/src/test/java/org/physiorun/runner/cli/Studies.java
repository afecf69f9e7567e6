package org.physiorun.runner.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small studies for tests. */
public final class Studies {
    public static final String TWO_BLOCKS = """
            format: 1
            name: small
            channels: [ecg]
            steps:
              - {block: rest, duration: 40 s, condition: {task: rest}}
              - {block: work, duration: 40 s, condition: {task: work}}
            analysis:
              indices: [mean_hr]
              tests: [{compare: task}]
            """;

    private Studies() {}

    public static Path init(Path folder, String protocol) throws IOException {
        Path study = folder.resolve("study");
        Cli.ok("init", study, "--protocol", Files.writeString(folder.resolve("protocol.yaml"), protocol));
        return study;
    }

    /** Forty seconds of intervals at this heart rate. */
    public static Path intervals(Path folder, int bpm) throws IOException {
        return Files.writeString(folder.resolve("rr" + bpm + ".txt"), (60_000.0 / bpm + "\n").repeat(bpm * 2 / 3));
    }
}
