package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.recording.JournalRecovery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "recover",
        header = "Complete interrupted runs from their journals.",
        description = "For use after a crash or a power cut. Any command that opens the study does this too.",
        footer = "%nExample: physiorun recover my-study")
final class RecoverCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Override
    public void run() {
        List<String> failures = new ArrayList<>();
        List<Run> runs = JournalRecovery.recover(Study.open(root), failures::add);
        runs.forEach(run -> terminal().say(JournalRecovery.describe(run)));
        if (!failures.isEmpty()) {
            throw new BadInput(String.join("\n", failures));
        }
        if (runs.isEmpty()) {
            terminal().say("There is no interrupted run.");
        }
    }
}
