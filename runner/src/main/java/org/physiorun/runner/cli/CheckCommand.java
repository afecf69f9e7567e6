package org.physiorun.runner.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.physiorun.protocols.language.Language;
import org.physiorun.protocols.model.Protocol;
import org.physiorun.protocols.model.analysis.PlannedTest;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.people.Visit;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.plan.RunPlan;
import org.physiorun.protocols.plan.Timeline;
import org.physiorun.protocols.support.FileNames;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.reports.sentences.ResultSentences;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.setup.StimulusChecks;
import org.physiorun.runner.sound.SoundBank;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        header = "Find every mistake in a protocol, or show its timeline.",
        description = "Each mistake comes with its line and a suggestion. Exits with 1 if there is any.",
        footer = "%nExample: physiorun check mine.yaml")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE_OR_NAME", description = "A protocol file, or a name from the library.")
    private String fileOrName;

    @Override
    public void run() {
        ProtocolFile file = protocol(fileOrName);
        Protocol protocol = file.protocol();
        checkStimuli(RunPlan.ofEveryBranch(protocol), file.folder(), file.language());
        boolean varies = IntStream.range(1, 8)
                .anyMatch(n -> !Timeline.of(RunPlan.of(
                                protocol,
                                new RunPlan.Draw(
                                        n,
                                        n + 1,
                                        false,
                                        protocol.people().visits().get(0))))
                        .equals(Timeline.of(RunPlan.of(protocol))));

        terminal().say(protocol.title() + " (" + protocol.name() + "): no mistakes.\n");
        Map<Timeline, List<String>> timelines = protocol.people().visits().stream()
                .collect(Collectors.groupingBy(
                        visit -> Timeline.of(RunPlan.of(protocol, visit)),
                        LinkedHashMap::new,
                        Collectors.mapping(Visit::words, Collectors.toList())));
        timelines.forEach((timeline, visits) -> {
            if (timelines.size() > 1) {
                terminal().say("For " + String.join("; ", visits) + ":");
            }
            for (Timeline.Entry entry : timeline.entries()) {
                terminal()
                        .say(String.format(Locale.ROOT, "%8s  %-14s %s", entry.clock(), entry.length(), entry.what()));
            }
            terminal()
                    .say("\nIn all:    " + Words.duration(timeline.duration()) + ", not counting waits"
                            + (varies ? ". Order or lengths differ between people: this is one person's." : ""));
            if (timelines.size() > 1) {
                terminal().say("");
            }
        });
        if (!protocol.people().sessions().isEmpty()) {
            list("Sessions:", protocol.people().sessions());
        }
        list("Channels:", protocol.channels().stream().map(Channel::word).toList());
        list("Indices:", protocol.analysis().indices());
        list(
                "Compares:",
                protocol.analysis().tests().stream()
                        .flatMap(test -> describe(protocol, test).stream())
                        .distinct()
                        .toList());
        long others = protocol.analysis().tests().stream()
                .filter(test -> describe(protocol, test).isEmpty())
                .count();
        if (others > 0) {
            list("Also:", List.of(Words.count(others, "other test")));
        }
    }

    private void checkStimuli(RunPlan plan, Path folder, Language language) {
        plan.videos().forEach(video -> StimulusChecks.requireVideo(FileNames.onDisk(folder.resolve(video))));
        plan.videos().stream()
                .flatMap(video -> StimulusChecks.rotation(FileNames.onDisk(folder.resolve(video))).stream())
                .forEach(check -> terminal().warn(check.text()));
        if (!plan.videos().isEmpty()) {
            StimulusChecks.videoDecoderProblem()
                    .ifPresent(problem -> terminal().warn(ResultSentences.capital(problem)));
        }
        StimulusChecks.cues(plan, SoundBank.of(StimulusChecks.cueSounds(plan), folder, language))
                .ifPresent(check -> terminal().warn(check.text()));
    }

    /** Empty for a test that compares no levels. */
    private static Optional<String> describe(Protocol protocol, PlannedTest test) {
        UnaryOperator<String> factor = name -> {
            List<String> levels = protocol.design().levels(name, test.where());
            return name + " (" + (levels.isEmpty() ? "between people" : String.join(" against ", levels)) + ")";
        };
        if (test.asked() instanceof StatisticalQuestion.Compare compare) {
            return Optional.of(factor.apply(compare.factor())
                    + compare.within().map(other -> " within " + other).orElse(""));
        }
        return test.asked() instanceof StatisticalQuestion.Cross cross
                ? Optional.of(factor.apply(cross.first()) + " crossed with " + factor.apply(cross.second()))
                : Optional.empty();
    }

    private void list(String heading, List<String> items) {
        terminal()
                .say(String.format(
                        Locale.ROOT, "%-10s %s", heading, items.isEmpty() ? "none" : String.join(", ", items)));
    }
}
