package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.physiorun.analysis.study.merging.MergeChoices;
import org.physiorun.analysis.study.merging.StudyMerge;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.recording.KeptJournals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        header = "Gather benches' folders or zips into one study.",
        description =
                "Every problem is listed by name, and then nothing is merged. Merging a bench again takes only what is new, with the corrections and withdrawals that were made there since. Where STUDY does not exist, it is made with the first bench's protocol.",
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

    @Option(
            names = "--keep",
            paramLabel = "ID",
            description = "Where corrections about this person conflict, the study's holds.")
    private List<String> kept = new ArrayList<>();

    @Option(
            names = "--take",
            paramLabel = "ID",
            description = "Where corrections about this person conflict, the bench's holds.")
    private List<String> taken = new ArrayList<>();

    @Option(names = "--skip-problems", description = "Take the runs that have no problem, and list the others.")
    private boolean partly;

    @Override
    public void run() {
        MergeChoices choices = new MergeChoices(
                renamed.entrySet().stream()
                        .collect(Collectors.toMap(
                                entry -> new ParticipantId(entry.getKey()),
                                entry -> new ParticipantId(entry.getValue()),
                                (first, later) -> later)),
                ids(same),
                ids(kept),
                ids(taken),
                partly);
        StudyMerge.Outcome outcome = new StudyMerge(this::open, KeptJournals::copy)
                .into(root, others, choices, terminal().bar("Checking"));
        Stream.concat(outcome.leftOut().stream(), outcome.warnings().stream()).forEach(terminal()::warn);
        if (!outcome.done()) {
            throw new BadInput(String.join("\n", outcome.obstacles()) + "\n" + outcome.summary()
                    + (outcome.added() > 0 ? " To take the rest, add --skip-problems." : ""));
        }
        outcome.obstacles().forEach(problem -> terminal().warn("Left out: " + problem));
        outcome.corrections().forEach(correction -> terminal().tell("Taken over: " + correction + "."));
        terminal().say(outcome.summary());
    }

    private static Set<ParticipantId> ids(List<String> typed) {
        return typed.stream().map(ParticipantId::new).collect(Collectors.toSet());
    }
}
