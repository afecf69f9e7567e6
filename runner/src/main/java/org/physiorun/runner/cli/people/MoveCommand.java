package org.physiorun.runner.cli.people;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.people.RunMoves;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.options.RunOptions;
import org.physiorun.runner.recording.KeptJournals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "move",
        header = "Give a run to another participant, or to another session.",
        description =
                "For a run that was recorded under the wrong ID or session, and for those of a study that had no sessions at the time. All is moved, or nothing.",
        footer = {
            "%nExample: physiorun move my-study --subject P02 --run 2 --to P03",
            "Example: physiorun move my-study --unplaced --to-session before"
        })
public final class MoveCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Mixin
    private RunOptions which;

    @Option(names = "--unplaced", description = "Every run that is in none of the protocol's sessions.")
    private boolean unplaced;

    @Option(names = "--to", paramLabel = "ID", description = "Whose run it really is.")
    private @Nullable String to;

    @Option(names = "--to-session", paramLabel = "NAME", description = "Which visit it really was.")
    private @Nullable String session;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why. The report shows it.")
    private String reason = "";

    @Override
    public void run() {
        if (unplaced
                ? which.subject().isPresent() || to != null || session == null
                : which.subject().isEmpty() || (to == null && session == null)) {
            throw misuse("Give --subject with --to or --to-session, or --unplaced with --to-session");
        }
        Study study = open(root);
        RunMoves moves = new RunMoves(study, KeptJournals::copy);
        List<Run> runs = which.in(study).map(List::of).orElseGet(moves::unplaced);
        RunMoves.Outcome outcome =
                moves.move(runs, Optional.ofNullable(to).map(ParticipantId::new), Optional.ofNullable(session), reason);
        outcome.warnings().forEach(terminal()::warn);
        List<Run> moved = outcome.runs();
        IntStream.range(0, runs.size())
                .forEach(i -> terminal()
                        .say(Words.capital(runs.get(i).described()) + " is now "
                                + moved.get(i).described() + "."));
    }
}
