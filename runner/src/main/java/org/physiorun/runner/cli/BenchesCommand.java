package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.List;
import org.physiorun.analysis.study.people.BenchAllocation;
import org.physiorun.runner.cli.base.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "benches",
        header = "Make a study folder for each bench of a class.",
        description =
                "Each has the study's protocol, its own IDs (B01P1, B01P2 ...) and its own rows of a counterbalanced order. Afterwards, `physiorun merge` gathers them.",
        footer = "%nExample: physiorun benches class --count 12 --out to-hand-out")
final class BenchesCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The class's study folder.")
    private Path root;

    @Option(names = "--count", required = true, paramLabel = "N", description = "How many benches.")
    private int count;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to put their folders.")
    private Path out;

    @Override
    public void run() {
        List<Path> folders = BenchAllocation.handOut(open(root), count, out);
        for (int i = 0; i < folders.size(); i++) {
            String prefix = new BenchAllocation(i + 1, count).prefix();
            terminal().say(folders.get(i) + ": for " + prefix + "1, " + prefix + "2 ...");
        }
    }
}
