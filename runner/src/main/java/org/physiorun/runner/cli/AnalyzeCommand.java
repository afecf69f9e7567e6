package org.physiorun.runner.cli;

import java.nio.file.Path;
import org.physiorun.runner.cli.base.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "analyze",
        aliases = "analyse",
        header = "Compute a study's indices and tests, and write its report.",
        description =
                "Writes indices.csv, tests.csv and report.html in the study's derivatives/physiorun; then the PDF, the workbook, the figures, the series and a page for each person. The recordings are not changed.",
        footer = "%nExample: physiorun analyze my-study")
final class AnalyzeCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Option(names = "--quick", description = "Stop after report.html and the tables.")
    private boolean quick;

    @Override
    public void run() {
        analyze(open(root), !quick);
    }
}
