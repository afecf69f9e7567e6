package org.physiorun.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.NamedTable;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.study.storage.Event;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.runner.engine.RunEquipment;
import org.physiorun.runner.engine.SoundOutput;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.time.Clock;
import org.physiorun.runner.time.VirtualClock;

/** A lab records on another system, whose clock starts 7 s early and runs 0.3 % fast. The heart beats once a second. */
class ElsewhereTest {
    @TempDir
    Path folder;

    private Path root;

    /** A run without signals, which sends markers. */
    static Run runWithMarkers(Path root, String subject) {
        Clock clock = new VirtualClock();
        return new RunRequest(subject, List.of(), "", 1, 1, OptionalInt.of(1), false)
                .execution(
                        Study.open(root),
                        new ParticipantId(subject),
                        new RunEquipment(clock, List.of(), code -> OptionalDouble.of(clock.now()), SoundOutput.SILENT))
                .record(state -> {}, List.of());
    }

    static Path otherSystem(Path folder, Run run, String markerName) throws IOException {
        StringBuilder text = new StringBuilder("# sampling rate: 500\nECG," + markerName + "\n");
        for (int i = 0; i < 500 * 95; i++) {
            double time = i / 500.0 / 1.003 - 7;
            int code = run.events().stream()
                    .filter(event -> event.marker() != 0 && time >= event.onset() && time < event.onset() + 0.01)
                    .mapToInt(Event::marker)
                    .max()
                    .orElse(0);
            text.append((float) (Math.exp(-Math.pow((time + 7) % 1 - 0.5, 2) / 2e-4) + 0.002 * Math.sin(2 * i)))
                    .append(',')
                    .append(code)
                    .append('\n');
        }
        return Files.writeString(folder.resolve("other.csv"), text);
    }

    static final String PACED =
            Studies.TWO_BLOCKS.replace("{task: rest}}", "{task: rest}, pace: {inhale: 2 s, exhale: 3 s}}");

    @BeforeEach
    void makeTheStudy() throws IOException {
        root = Studies.init(folder, PACED);
    }

    @Test
    void itsFileIsLaidOnTheRunWithItsDriftTakenOut() throws IOException {
        Path file = otherSystem(folder, runWithMarkers(root, "A"), "Trigger");
        assertThat(Cli.ok("import", root, file, "--subject", "A").err()).contains("laid on run 1", "ppm fast");
        assertThat(Study.open(root).runs()).singleElement().satisfies(run -> {
            Signal ecg = run.recordings().get(0).signal(Channel.ECG).orElseThrow();
            assertThat(ecg.start()).isCloseTo(-7, within(0.002));
            assertThat(ecg.rateHz()).isCloseTo(501.5, within(0.02));
        });
        Cli.ok("analyze", root, "--quick");
        assertThat(Cli.results(root, "indices"))
                .hasSize(2)
                .allSatisfy(row -> assertThat(Cli.number(row, "value")).isCloseTo(60, within(0.005)));
        assertThat(Cli.refusal("import", root, file, "--subject", "A")).contains("already has this channel");
    }

    /** The file ends 10 s into the second block. */
    @Test
    void aBlockThatTheFileCoversInPartIsNotTested() throws IOException {
        assertThat(Cli.ok(
                                "import",
                                root,
                                otherSystem(folder, runWithMarkers(root, "A"), "Trigger"),
                                "--subject",
                                "A",
                                "--to",
                                57)
                        .err())
                .contains("of block \"work\"");
        Cli.ok("analyze", root, "--quick");
        assertThat(Cli.results(root, "indices"))
                .extracting(row -> row.get("included"))
                .containsExactly("true", "false");
    }

    @Test
    void whatCannotBeKnownIsAskedFor() throws IOException {
        runWithMarkers(root, "A");
        Path file = otherSystem(folder, runWithMarkers(root, "A"), "Aux");
        assertThat(Cli.refusal("import", root, file, "--subject", "A")).contains("--markers");
        assertThat(Cli.refusal("import", root, file, "--subject", "A", "--markers", "Aux"))
                .contains("runs 1 and 2", "--run");
        Cli.ok("import", root, file, "--subject", "A", "--markers", "Aux", "--run", 2);
        assertThat(Study.open(root).runs())
                .extracting(run -> run.recordings().size())
                .containsExactly(0, 1);
    }

    /** In each day's file, the belt starts 3 s after the ECG, and holds the day's number. */
    @Test
    void channelsOfOneFileStayInOneRunAndInStep() throws IOException {
        for (int day = 1; day <= 2; day++) {
            Files.writeString(
                    folder.resolve(day + ".csv"),
                    "time (s),ecg,time (s),belt\n" + "0,X,3,X\n0.5,X,3.5,X\n1,X,4,X\n".replace("X", "" + day));
        }
        Cli.ok(
                "import",
                root,
                "--manifest",
                Files.writeString(
                        folder.resolve("m.csv"),
                        "file,subject,block,as\n1.csv,A,rest,ecg\n2.csv,A,rest,ecg\n1.csv,A,rest,respiration\n2.csv,A,rest,respiration\n"));
        assertThat(Study.open(root).runs()).hasSize(2).allSatisfy(run -> {
            Signal belt = run.recordings().get(1).signal(Channel.RESPIRATION).orElseThrow();
            assertThat(belt.start()).isEqualTo(3);
            assertThat(belt.samples()).containsOnly(run.number());
        });
    }

    @Test
    void aManifestsFaultsAreListedTogether() throws IOException {
        Path manifest = Files.writeString(
                folder.resolve("m.csv"), "file,subject,block\nabsent.txt,A,rest\nabsent.txt,A,wrok\n");
        assertThat(Cli.run("import", root, "--manifest", manifest).err())
                .contains("line 2: ", "line 3: the protocol has no block");
    }

    @Test
    void exportsHoldWhatTheStudyDoes() throws IOException {
        Cli.ok("import", root, otherSystem(folder, runWithMarkers(root, "A"), "Trigger"), "--subject", "A");
        Path out = folder.resolve("out");
        for (String format : List.of("edf", "intervals", "xlsx")) {
            Cli.ok("export", root, "--format", format, "--out", out);
        }
        assertThat(Files.readAllLines(out.resolve("sub-A_task-small_run-1_block-work_rr.txt")))
                .hasSize(39)
                .allSatisfy(line -> assertThat(Double.parseDouble(line)).isCloseTo(1000, within(0.5)));
        Path edf = out.resolve("sub-A_task-small_run-1.edf");
        assertThat(Cli.number(Cli.ok("beats", edf).rows().get(90), "time_s")).isCloseTo(90.5, within(0.003));
        assertThat(new RecordingFiles()
                        .markers(edf, ReadOptions.NONE, Optional.empty())
                        .get("the annotations"))
                .filteredOn(annotation -> annotation.text().equals("block work"))
                .singleElement()
                .satisfies(annotation -> assertThat(annotation.time()).isCloseTo(47, within(0.002)));
        assertThat(NamedTable.read(out.resolve("results.xlsx"), "subject").rows())
                .hasSize(2);
    }

    @Test
    void aHypnogramFollowsTheClockOfTheFileThatItsBlockCameFrom() throws IOException {
        Files.writeString(
                folder.resolve("beats.txt"),
                IntStream.range(0, 200).mapToObj(i -> i + ".5\n").collect(Collectors.joining()));
        Files.writeString(folder.resolve("night.txt"), "W\nW\nN2\n?\nREM\n");
        Cli.ok(
                "import",
                root,
                "--manifest",
                Files.writeString(
                        folder.resolve("m.csv"),
                        "file,subject,block,as,from,to\nnight.txt,A,work,stages,,\nbeats.txt,A,work,,60,150\n"));
        assertThat(Study.open(root).runs().get(0).hypnogram().stages())
                .containsExactly(
                        new Hypnogram.Scored(new TimeSpan(0, 30), SleepStage.TWO),
                        new Hypnogram.Scored(new TimeSpan(60, 90), SleepStage.R));
        Files.writeString(folder.resolve("night.txt"), "0\n1\n4\n");
        assertThat(Cli.refusal(
                        "import",
                        root,
                        folder.resolve("night.txt"),
                        "--as",
                        "stages",
                        "--subject",
                        "A",
                        "--block",
                        "work"))
                .contains("REM or deep sleep");
    }
}
