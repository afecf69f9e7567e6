package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.cli.base.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        header = "Gather benches' folders or zips into one study.",
        description =
                "Every problem is listed by name, and then nothing is merged. Merging a bench again takes only what is new. Where STUDY does not exist, it is made with the first bench's protocol.",
        footer = "%nExample: physiorun merge class bench-01 bench-02.zip handed-in/")
final class MergeCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STUDY", description = "The class's study folder.")
    private Path root;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "OTHER",
            description = "A study folder, a zip, or a folder of those.")
    private List<Path> others;

    @Option(
            names = "--rename",
            paramLabel = "OLD=NEW",
            description = "Give a person of these benches another ID in STUDY.")
    private Map<String, String> renamed = new TreeMap<>();

    @Option(names = "--same", paramLabel = "ID", description = "Everyone with this ID is one person.")
    private List<String> same = new ArrayList<>();

    @Option(names = "--skip-problems", description = "Take the runs that have no problem, and list the others.")
    private boolean partly;

    @Override
    public void run() {
        StudyMerge.Choices choices = new StudyMerge.Choices(
                renamed.entrySet().stream()
                        .collect(Collectors.toMap(
                                entry -> new ParticipantId(entry.getKey()),
                                entry -> new ParticipantId(entry.getValue()),
                                (first, later) -> later)),
                same.stream().map(ParticipantId::new).collect(Collectors.toSet()),
                partly);
        StudyMerge.Outcome outcome =
                StudyMerge.into(root, others, choices, this::open, terminal().bar("Checking"));
        outcome.warnings().stream()
                .filter(warning -> outcome.done() || warning.contains("left out"))
                .forEach(terminal()::warn);
        if (!outcome.done()) {
            throw new BadInput(String.join("\n", outcome.problems()) + "\n" + outcome.summary()
                    + (outcome.added() > 0 ? " To take the rest, add --skip-problems." : ""));
        }
        outcome.problems().forEach(problem -> terminal().warn("Left out: " + problem));
        terminal().say(outcome.summary());
    }
}
