package org.physiorun.runner.cli;

import java.nio.file.Path;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.base.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        header = "Make a study folder.",
        description = "The folder is a BIDS dataset with its own copy of the protocol. It must be new or empty.",
        footer = "%nExample: physiorun init my-study --protocol paced-vs-natural")
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The folder to make.")
    private Path root;

    @Option(
            names = "--protocol",
            required = true,
            paramLabel = "FILE_OR_NAME",
            description = "A protocol file, or a name from the library.")
    private String protocol;

    @Override
    public void run() {
        Study study = Study.create(root, protocol(protocol));
        terminal()
                .say("Made the study " + study.root() + ": " + study.protocol().title() + ".");
        terminal().tell("Add people with `physiorun run` or `physiorun import`.");
    }
}
