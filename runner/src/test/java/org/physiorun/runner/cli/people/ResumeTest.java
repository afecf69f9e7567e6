package org.physiorun.runner.cli.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.RunInfo;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.runner.cli.Cli;
import org.physiorun.runner.cli.Studies;
import org.physiorun.runner.engine.RunExecution;
import org.physiorun.runner.engine.RunInput;
import org.physiorun.runner.setup.OpenDevices;
import org.physiorun.runner.setup.RunRequest;

/** A run is stopped in its second block, and resumed. */
class ResumeTest {
    private static final String PROTOCOL = """
            format: 1
            name: small
            channels: [ecg]
            steps:
              - order: shuffled
                steps: [{block: a, duration: 30 s}, {block: b, duration: 30 s}, {block: c, duration: 30 s}, {block: d, duration: 30 s}]
            analysis: {indices: [mean_hr]}
            """;

    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void stopARun() throws IOException {
        study = Studies.init(folder, PROTOCOL);
        stop(false);
    }

    /** Stops at the start of the second block that it plays. */
    private void stop(boolean resume) {
        RunRequest request = new RunRequest(
                        "A", List.of("sim"), "", Double.POSITIVE_INFINITY, 7, OptionalInt.empty(), false)
                .resuming(resume);
        Study open = Study.open(study);
        try (OpenDevices devices = OpenDevices.open(request, open.protocol(), request.newClock(), text -> {})) {
            RunExecution execution = request.execution(open, new ParticipantId("A"), devices.equipment());
            execution.record(
                    state -> {
                        if (state.place() == 1) {
                            execution.send(new RunInput.Stop("the cable came off"));
                        }
                    },
                    List.of());
        }
    }

    private static List<String> completeBlocks(Run run) {
        return run.events().stream()
                .filter(event -> event.is(Event.BLOCK) && event.status().equals(Event.COMPLETE))
                .map(Event::block)
                .toList();
    }

    private void assertIsWhole(Path in, String subject) throws IOException {
        assertThat(Cli.ok("analyze", in, "--quick").err()).doesNotContain("runs");
        assertThat(Cli.results(in, "indices"))
                .filteredOn(row -> row.get("subject").equals(subject))
                .extracting(row -> row.get("run") + row.get("block") + " " + row.get("included"))
                .containsExactly("1a true", "1b true", "1c true", "1d true");
    }

    @Test
    void thePartsAreOneRunInTheOrderThatItWouldHaveHad() throws IOException {
        Path firstSamples = Study.open(study).runs().get(0).physio("");
        byte[] before = Files.readAllBytes(firstSamples);
        stop(true);
        assertThat(Studies.record(study, "A", "--resume").err())
                .contains("resumed after")
                .doesNotContain("cable");
        Studies.record(study, "B", "--seed", 7);

        List<Run> runs = Study.open(study).runs();
        assertThat(completeBlocks(runs.get(0))).hasSize(4).isEqualTo(completeBlocks(runs.get(1)));
        assertThat(runs.get(0).info().ending()).isEqualTo(RunInfo.Ending.FINISHED);
        assertThat(firstSamples).hasBinaryContent(before);
        assertIsWhole(study, "A");
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("1 run was interrupted", "the cable came off", "the break is not shown");
        assertThat(Cli.ok("recover", study, "--remove-journals").out()).contains("4 journals are whole");
    }

    @Test
    void aRunThatWasMergedBeforeItWasResumedGetsItsRestUnderItsNewId() throws IOException {
        Path whole = folder.resolve("class");
        Path older = Studies.copy(study, folder.resolve("older"));
        Cli.ok("merge", whole, study);
        Cli.ok("rename", whole, "A", "Z");
        Studies.record(study, "A", "--resume");

        Cli.ok("merge", whole, study);
        Cli.ok("merge", whole, older);

        assertIsWhole(whole, "Z");
    }

    @Test
    void aPartWhoseJournalIsRecoveredTwiceIsAddedOnce() throws IOException {
        Studies.record(study, "A", "--resume");
        Study open = Study.open(study);
        Run run = open.runs().get(0);
        String part = run.info().continuations().get(0).id();
        Files.move(open.sourcedata().resolve(run.stem() + "_" + part + ".journal"), open.unfinishedJournal(part));

        Cli.ok("recover", study);

        assertThat(open.runs()).containsExactly(run);
    }

    @Test
    void whatWouldNotBeOneRunIsRefused() throws IOException {
        Function<String, String> refusal = device -> Cli.run(
                        "run", study, "--subject", "A", "--resume", "--headless", "--speed", "max", "--device", device)
                .err();

        assertThat(refusal.apply("none")).contains("was simulated");
        Files.writeString(study.resolve("code/protocol.yaml"), PROTOCOL.replace("30 s", "20 s"));
        assertThat(refusal.apply("sim")).contains("other steps");
        Studies.record(study, "A");
        assertThat(refusal.apply("sim")).contains("no interrupted run");
    }

    @Test
    void aPartWhoseFilesAreGoneIsNamed() throws IOException {
        Studies.record(study, "A", "--resume");
        assertThat(Cli.ok("people", study).err()).doesNotContain("lacks files");
        for (Path file : Study.open(study).runs().get(0).files()) {
            if (file.toString().contains("recording-part2")) {
                Files.delete(file);
            }
        }
        assertThat(Cli.ok("people", study).err()).contains("lacks files");
        assertThat(Cli.run("merge", folder.resolve("class"), study).err()).contains("missing");
    }
}
