package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.recording.KeptJournals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "recover",
        header = "Complete interrupted runs from their journals.",
        description = "For use after a crash or a power cut. Any command that opens the study does this too.",
        footer = "%nExample: physiorun recover my-study")
final class RecoverCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Option(
            names = "--remove-journals",
            description =
                    "Then checks each finished run against its journal, and deletes the journals of those that are whole.")
    private boolean removeJournals;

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
        Study study = Study.open(root);
        if (removeJournals) {
            KeptJournals.Spare spare = KeptJournals.spare(study);
            KeptJournals.remove(study, spare);
            terminal().say(spare.words() + (spare.journals().isEmpty() ? "" : " Done."));
        } else if (Disk.list(study.sourcedata()).stream().anyMatch(Run::isJournal)) {
            terminal()
                    .tell(
                            "The journals of finished runs hold their samples a second time. --remove-journals frees that room.");
        }
    }
}
