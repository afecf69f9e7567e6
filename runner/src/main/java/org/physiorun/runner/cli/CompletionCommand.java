package org.physiorun.runner.cli;

import org.physiorun.runner.cli.base.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        header = "Print a script that completes commands in bash and zsh.",
        footer = "%nExample: source <(physiorun completion)")
final class CompletionCommand extends Subcommand {
    @Override
    public void run() {
        terminal().print(AutoComplete.bash("physiorun", Main.commandLine(terminal())));
    }
}
