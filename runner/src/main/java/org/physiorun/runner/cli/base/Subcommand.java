package org.physiorun.runner.cli.base;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.physiorun.analysis.group.StudyResults;
import org.physiorun.analysis.group.cohort.Exclusion;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.steps.Sound;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.reports.ReportFiles;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.cli.terminal.Terminal;
import org.physiorun.runner.recording.JournalRecovery;
import org.physiorun.runner.sound.SoundBank;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has to hand. */
public abstract class Subcommand implements Runnable {
    /** As many as share a bench. */
    private static final int FEW_PEOPLE = 6;

    @ParentCommand
    private Supplier<Terminal> main;

    @Spec
    private CommandSpec spec;

    protected final Terminal terminal() {
        return main.get();
    }

    protected final ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    protected final Study open(Path root) {
        return JournalRecovery.open(root, terminal()::warn);
    }

    protected final ProtocolFile protocol(String fileOrName) {
        ProtocolFile file = Library.fileOrNamed(fileOrName, Indices.VOCABULARY);
        file.warnings().forEach(problem -> terminal().warn(problem.in(file.origin())));
        if (!file.media().isEmpty()) {
            SoundBank.of(
                    RunPlan.ofEveryBranch(file.protocol()).sounds().stream()
                            .filter(Sound.Clip.class::isInstance)
                            .toList(),
                    file.folder());
        }
        return file;
    }

    /** Analyses a study, and prints its results and the report's path. */
    protected final void analyze(Study study, boolean extras) {
        ReportFiles report = ReportFiles.analyse(study, terminal().bar("Analysing"));
        StudyResults results = report.results();
        results.warnings().forEach(terminal()::warn);
        report.warnings().forEach(terminal()::warn);
        if (results.simulated()) {
            terminal().say(ResultSentences.SIMULATED + "\n");
        }
        // An interaction alone would hide the effect of each factor.
        results.outcomes()
                .forEach(outcome -> terminal()
                        .say(
                                outcome.test().asked() instanceof StatisticalQuestion.Cross
                                        ? String.join(" ", ResultSentences.of(outcome))
                                        : ResultSentences.answer(outcome)));
        long leftOut = results.outcomes().stream()
                .flatMap(outcome -> outcome.leftOut().stream())
                .map(Exclusion::subject)
                .distinct()
                .count();
        if (leftOut > 0) {
            terminal()
                    .warn(Words.count(leftOut, "person")
                            + " left out of one test or more. The report says who and why.");
        }
        if (results.outcomes().stream()
                .anyMatch(outcome -> !outcome.cautions().isEmpty()
                        || !outcome.failedAssumptions().isEmpty())) {
            terminal().tell("Some values carry notes. The report shows them beside each result.");
        }
        terminal()
                .say((results.outcomes().isEmpty() ? "" : "\n") + "Report: "
                        + report.path().toAbsolutePath().normalize());
        terminal().out().flush();
        if (extras && !report.complete(terminal()::warn)) {
            terminal().tell("The study has changed meanwhile, so it is analysed again.");
            analyze(study, true);
        } else if (extras) {
            terminal()
                    .tell("Beside it: " + ReportFiles.PDF + ", " + ReportFiles.WORKBOOK
                            + ", the figures, and a page for each person in \"" + ReportFiles.PEOPLE
                            + "\", with their worksheet in \"" + ReportFiles.WORKSHEETS + "\".");
            if (results.people() <= FEW_PEOPLE) {
                results.cohort()
                        .participants()
                        .forEach(participant -> terminal()
                                .tell("The page of " + participant.subject().id() + ": "
                                        + ReportFiles.pageOf(study, participant.subject())
                                                .toAbsolutePath()
                                                .normalize()));
            }
        }
    }
}
