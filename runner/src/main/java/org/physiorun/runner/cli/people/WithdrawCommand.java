package org.physiorun.runner.cli.people;

import java.nio.file.Path;
import org.physiorun.analysis.study.people.People;
import org.physiorun.analysis.study.people.Person;
import org.physiorun.analysis.study.people.Withdrawal;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.cli.base.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "withdraw",
        header = "Delete all that a study holds of one person.",
        description =
                "It asks first, and cannot be undone. Only a count stays, and salted digests that keep a merge or an import from bringing the person back.",
        footer = "%nExample: physiorun withdraw my-study --subject P07")
public final class WithdrawCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Option(names = "--subject", required = true, paramLabel = "ID", description = "Who has withdrawn.")
    private String subject;

    @Option(names = "--yes", description = "Do not ask.")
    private boolean yes;

    @Override
    public void run() {
        Study study = open(root);
        Person who = People.of(study).require(new ParticipantId(subject));
        String question = Withdrawal.question(study, who);
        if (!yes && !terminal().confirms(question, "yes")) {
            throw new BadInput(
                    terminal().interactive()
                            ? "Nothing was deleted."
                            : question + " Nothing was deleted yet: to go on, add --yes.");
        }
        Withdrawal.of(study, who).forEach(terminal()::warn);
        terminal().say("The person is withdrawn. Analyse again to get the report without them.");
        terminal().say(Withdrawal.OUT_OF_REACH);
    }
}
