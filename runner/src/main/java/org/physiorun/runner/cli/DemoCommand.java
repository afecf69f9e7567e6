package org.physiorun.runner.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;
import org.physiorun.runner.cli.base.Subcommand;
import org.physiorun.runner.setup.DemoStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "demo",
        header = "Take a simulated class through the real engine, to a report.",
        description = "Needs no display and no device. The people are simulated, so the results confirm no paper.",
        footer = "%nExample: physiorun demo paced-vs-natural --subjects 20 --out try")
final class DemoCommand extends Subcommand {
    private static final int MOST_PEOPLE = 2000;

    @Parameters(
            arity = "0..1",
            paramLabel = "PROTOCOL",
            defaultValue = "paced-vs-natural",
            description = "A library name or a file. Default: ${DEFAULT-VALUE}.")
    private String protocol;

    @Option(
            names = "--subjects",
            paramLabel = "N",
            description = "How many people. Default: 14, or for a study of the library as many as its paper had.")
    private @Nullable Integer subjects;

    @Option(
            names = "--no-effects",
            description = "Nobody's body answers the protocol, so the tests should find only what chance gives.")
    private boolean noEffects;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The same seed gives the same class. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A new or empty folder for the study. Default: physiorun-demo, numbered if that is taken.")
    private @Nullable Path out;

    @Option(names = "--quick", description = "Stop after report.html and the tables.")
    private boolean quick;

    @Override
    public void run() {
        if (subjects != null && (subjects < 1 || subjects > MOST_PEOPLE)) {
            throw misuse("--subjects takes a number from 1 to " + MOST_PEOPLE);
        }
        ProtocolFile file = protocol(protocol);
        int people = subjects == null ? DemoStudy.usualPeople(file) : subjects;
        Study study = Study.create(out == null ? DemoStudy.freeFolder(Path.of("")) : out, file);
        terminal()
                .tell("Simulating " + Words.count(people, "person") + " in "
                        + Words.quote(study.protocol().title()) + ".");
        DemoStudy.record(study, people, seed, !noEffects, terminal().bar("Recording"));
        analyze(study, !quick);
    }
}
