package org.physiorun.runner.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "analyze",
        aliases = "analyse",
        header = "Compute a study's indices and tests, and write its report.",
        description =
                "Writes indices.csv, tests.csv and report.html in the study's derivatives/physiorun. The recordings are not changed.",
        footer = "%nExample: physiorun analyze my-study")
final class AnalyzeCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Override
    public void run() {
        analyze(open(root));
    }
}
