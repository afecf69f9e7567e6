package org.physiorun.runner.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.physiorun.analysis.study.storage.Study;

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

    /** Two visits of two drawn groups, of which one is paced at its second visit. */
    public static final String TRIAL = """
            format: 1
            name: trial
            channels: [ecg]
            sessions: [before, after]
            assign: {group: [paced, control]}
            participants: {age: 18 to 99, sex: [female, male, other]}
            steps:
              - only_for: {group: paced, session: after}
                steps: [{block: rest, duration: 40 s, pace: {rate: 6, cues: [bar]}}]
                otherwise: [{block: rest, duration: 40 s}]
            analysis:
              indices: [mean_hr]
              tests: [{compare: session}]
            """;

    private Studies() {}

    /** A simulated run. The other words are further options. */
    public static Cli record(Path study, String subject, Object... options) {
        return Cli.ok(Stream.concat(
                        Stream.of(
                                "run", study, "--subject", subject, "--device", "sim", "--headless", "--speed", "max"),
                        Arrays.stream(options))
                .toArray());
    }

    /** Each run as its person, session and number. */
    public static List<String> runs(Path study) {
        return Study.open(study).runs().stream()
                .map(run -> (run.subject().id() + " " + run.session()).strip() + " " + run.number())
                .toList();
    }

    public static Path init(Path folder, String protocol) throws IOException {
        Path study = folder.resolve("study");
        Cli.ok("init", study, "--protocol", Files.writeString(folder.resolve("protocol.yaml"), protocol));
        return study;
    }

    /** Forty seconds of intervals at this heart rate. */
    public static Path intervals(Path folder, int bpm) throws IOException {
        return Files.writeString(folder.resolve("rr" + bpm + ".txt"), (60_000.0 / bpm + "\n").repeat(bpm * 2 / 3));
    }

    /** Copies a folder, as a file manager does. */
    public static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        return to;
    }
}
