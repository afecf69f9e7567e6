package org.physiorun.runner.cli;

import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.cli.base.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "protocols",
        header = "List the library of protocols, or print one.",
        description = "Print one into a file to start your own from it.",
        footer = "%nExample: physiorun protocols paced-vs-natural > mine.yaml")
final class ProtocolsCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The protocol to print.")
    private @Nullable String name;

    @Override
    public void run() {
        if (name != null) {
            terminal().print(Library.named(name, Indices.VOCABULARY).text());
            return;
        }
        for (String each : Library.NAMES) {
            Protocol protocol = Library.named(each, Indices.VOCABULARY).protocol();
            terminal()
                    .say(String.format(
                            Locale.ROOT,
                            "%-20s %-12s %s",
                            each,
                            Words.duration(RunPlan.of(protocol).duration().truncatedTo(ChronoUnit.SECONDS)),
                            protocol.title()));
        }
    }
}
