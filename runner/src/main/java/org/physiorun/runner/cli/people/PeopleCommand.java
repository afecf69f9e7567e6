package org.physiorun.runner.cli.people;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.physiorun.analysis.group.Roster;
import org.physiorun.analysis.study.people.ParticipantDetails;
import org.physiorun.analysis.study.people.RunChoices;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.cli.options.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "people",
        header = "List who has what, and which run counts.",
        description =
                "With --subject, it also edits a person's details, or decides whether one of their runs counts. Each change is logged.",
        footer = {
            "%nExample: physiorun people my-study",
            "Example: physiorun people my-study --subject P01 --run 1 --choose --reason \"the belt slipped in run 2\""
        })
public final class PeopleCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study folder.")
    private Path root;

    @Mixin
    private RunOptions which;

    @Option(names = "--set", paramLabel = "COLUMN=VALUE", description = "Sets a cell of their row in participants.tsv.")
    private Map<String, String> details = new LinkedHashMap<>();

    @Option(names = "--choose", description = "This run counts, and their others in its session do not.")
    private boolean choose;

    @Option(names = "--exclude", description = "This run does not count.")
    private boolean exclude;

    @Option(names = "--include", description = "Takes an exclusion back.")
    private boolean include;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why. The report shows it.")
    private String reason = "";

    @Override
    public void run() {
        long decisions = Stream.of(choose, exclude, include, !details.isEmpty())
                .filter(given -> given)
                .count();
        if (decisions > 1 || (decisions == 1 && which.subject().isEmpty())) {
            throw misuse("Give --subject with one of --set, --choose, --exclude and --include");
        }
        Study study = open(root);
        RunChoices choices = new RunChoices(study);
        if (!details.isEmpty()) {
            ParticipantDetails.set(study, which.subject().orElseThrow(), details, reason);
        } else if (decisions == 1) {
            BiConsumer<Run, String> decision = choose ? choices::choose : exclude ? choices::exclude : choices::include;
            decision.accept(which.in(study).orElseThrow(), reason);
        }
        list(study, Roster.of(study, terminal().bar("Checking")));
    }

    private void list(Study study, Roster roster) {
        List<String> sessions = study.protocol().people().sessionsOrOne();
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(
                "subject",
                roster.columns(),
                List.of(sessions.size() == 1 ? "" : "session", "run", "how", "blocks", "quality", "in the tests")));
        for (Roster.Row person : roster.people().stream()
                .filter(each -> which.subject().map(each.subject()::isSame).orElse(true))
                .toList()) {
            List<String> cells = roster.columns().stream()
                    .map(column -> person.details().getOrDefault(column, "-"))
                    .toList();
            Stream.concat(
                            sessions.stream(),
                            person.runs().stream().map(entry -> entry.run().session()))
                    .distinct()
                    .forEach(session -> {
                        if (person.runsIn(session).isEmpty()) {
                            rows.add(row(
                                    person.subject().id(),
                                    cells,
                                    List.of(
                                            session,
                                            "-",
                                            person.person().damaged().isEmpty()
                                                    ? "not recorded"
                                                    : "no run that can be read",
                                            "",
                                            "",
                                            "")));
                        }
                        person.runsIn(session)
                                .forEach(entry -> rows.add(row(
                                        person.subject().id(),
                                        cells,
                                        List.of(
                                                session,
                                                Integer.toString(entry.run().number()),
                                                entry.how(),
                                                entry.blocks(),
                                                entry.quality(),
                                                entry.verdict()))));
                    });
        }
        terminal().table(rows);
        roster.warnings().forEach(terminal()::warn);
        int withdrawn = roster.withdrawn();
        terminal()
                .tell(Words.count(roster.people().size(), "person")
                        + (withdrawn == 0 ? "." : "; " + withdrawn + " more withdrew."));
    }

    private static List<String> row(String subject, List<String> details, List<String> run) {
        return Stream.of(List.of(subject), details, run).flatMap(List::stream).toList();
    }
}
