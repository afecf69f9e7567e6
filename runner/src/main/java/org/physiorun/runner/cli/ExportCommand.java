package org.physiorun.runner.cli;

import java.nio.file.Path;
import org.physiorun.protocols.support.Words;
import org.physiorun.reports.StudyExport;
import org.physiorun.runner.cli.base.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        header = "Write a study for other programs.",
        description =
                "edf: each run's signals and events. intervals: each block's intervals in ms, as the indices had them, for Kubios. xlsx: the workbook of results. Files of the same names in DIR are replaced, and other files of an earlier export are named.",
        footer = "%nExample: physiorun export my-study --format edf --out for-edfbrowser")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Option(names = "--format", required = true, paramLabel = "edf|intervals|xlsx", description = "What to write.")
    private StudyExport.Format format;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write in.")
    private Path out;

    @Override
    public void run() {
        StudyExport.Outcome outcome =
                StudyExport.write(open(root), format, out, terminal().bar("Exporting"));
        outcome.warnings().forEach(terminal()::warn);
        terminal().say("Wrote " + Words.count(outcome.files(), "file") + " in " + out + ".");
    }
}
