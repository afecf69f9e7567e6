package org.physiorun.runner.cli.people;

import java.nio.file.Path;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.RunMoves;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.recording.KeptJournals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rename",
        header = "Correct a participant's ID.",
        description =
                "All of their files are renamed, or none. A later merge or import brings back neither the old ID nor a second copy. Analyse again afterwards.",
        footer = "%nExample: physiorun rename my-study P1O P10")
public final class RenameCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Parameters(index = "1", paramLabel = "OLD", description = "The ID as it is.")
    private String old;

    @Parameters(index = "2", paramLabel = "NEW", description = "The ID as it should be.")
    private String next;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why. The report shows it.")
    private String reason = "";

    @Override
    public void run() {
        Study study = open(root);
        new RunMoves(study, KeptJournals::copy)
                .rename(People.of(study).require(new ParticipantId(old)), new ParticipantId(next), reason)
                .warnings()
                .forEach(terminal()::warn);
        terminal()
                .say("Renamed " + Words.quote(old) + " to " + Words.quote(next) + ". Analyse again to get the report.");
    }
}
