package org.physiorun.runner.cli;

import picocli.CommandLine.Command;

import picocli.AutoComplete;

@Command(name = "completion", header = "Print a script that completes commands in bash and zsh.", footer = "%nExample: source <(physiorun completion)")
final class CompletionCommand extends Subcommand {
    @Override
    public void run() {
        terminal().print(AutoComplete.bash("physiorun", Main.commandLine(terminal())));
    }
}
