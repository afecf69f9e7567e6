package org.physiorun.runner.cli;

import java.nio.file.Path;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.ui.WindowLauncher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "review",
        header = "Look at a study's beats and breaths, and correct them.",
        description =
                "Opens the editor. Edits are a list beside the raw data: they are saved at once, and count at every later analysis.",
        footer = "%nExample: physiorun review my-study")
final class ReviewCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Override
    public void run() {
        WindowLauncher.review(open(root));
    }
}
