package org.physiorun.runner.cli;

import java.nio.file.Path;
import org.physiorun.analysis.index.Indices;
import org.physiorun.analysis.results.Contrast;
import org.physiorun.analysis.results.StudyResults;
import org.physiorun.analysis.study.Study;
import org.physiorun.protocols.library.Library;
import org.physiorun.protocols.model.Sound;
import org.physiorun.protocols.plan.Plan;
import org.physiorun.protocols.text.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.reports.pages.Report;
import org.physiorun.reports.prose.Sentences;
import org.physiorun.runner.record.Recovery;
import org.physiorun.runner.stimulus.SoundBank;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has to hand. */
abstract class Subcommand implements Runnable {
    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec spec;

    final Terminal terminal() {
        return main.terminal();
    }

    final ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    final Study open(Path root) {
        return Recovery.open(root, terminal()::warn);
    }

    final ProtocolFile protocol(String fileOrName) {
        ProtocolFile file = Library.fileOrNamed(fileOrName, Indices.VOCABULARY);
        file.warnings().forEach(problem -> terminal().warn(problem.in(file.origin())));
        if (!file.media().isEmpty()) {
            SoundBank.of(
                    Plan.of(file.protocol()).sounds().stream()
                            .filter(Sound.Clip.class::isInstance)
                            .toList(),
                    file.folder());
        }
        return file;
    }

    /** Analyses a study, and prints its results and the report's path. */
    final void analyze(Study study) {
        StudyResults results = StudyResults.of(study, terminal().bar("Analysing"));
        Path page = Report.write(study, results);
        results.warnings().forEach(terminal()::warn);
        if (results.simulated()) {
            terminal().say(Sentences.SIMULATED + "\n");
        }
        results.contrasts().forEach(contrast -> terminal().say(Sentences.result(contrast)));
        long leftOut = results.contrasts().stream()
                .flatMap(contrast -> contrast.leftOut().stream())
                .map(Contrast.LeftOut::subject)
                .distinct()
                .count();
        if (leftOut > 0) {
            terminal()
                    .warn(Words.count(leftOut, "person")
                            + " left out of one test or more. The report says who and why.");
        }
        if (results.contrasts().stream()
                .anyMatch(contrast -> !contrast.cautions().isEmpty())) {
            terminal().tell("Some values carry notes. The report shows them beside each result.");
        }
        terminal()
                .say((results.contrasts().isEmpty() ? "" : "\n") + "Report: "
                        + page.toAbsolutePath().normalize());
    }
}
