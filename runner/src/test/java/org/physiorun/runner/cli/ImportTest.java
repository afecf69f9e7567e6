package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;
import org.physiorun.protocols.support.Decompression;

class ImportTest {
    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void init() throws IOException {
        study = Studies.init(folder, Studies.TWO_BLOCKS);
        for (int bpm : new int[] {60, 75, 80, 100}) {
            Studies.intervals(folder, bpm);
        }
    }

    private Path manifest(String rows) throws IOException {
        return Files.writeString(folder.resolve("manifest.csv"), "file,subject,block\n" + rows);
    }

    private Cli take(int bpm, String subject, String block) {
        return Cli.ok("import", study, folder.resolve("rr" + bpm + ".txt"), "--subject", subject, "--block", block);
    }

    private List<Map<String, String>> analysed(String table) throws IOException {
        Cli.ok("analyze", study);
        return Cli.results(study, table);
    }

    @Test
    void peopleArePairedByIdWhateverTheOrderAndWhoeverLacksABlockIsNamed() throws IOException {
        Cli.ok(
                "import",
                study,
                "--manifest",
                manifest(
                        "rr100.txt,7,work\nrr60.txt,007,rest\nrr80.txt,lone,rest\nrr75.txt,7,rest\nrr75.txt,007,work\n"));
        Map<String, String> test = analysed("tests").get(0);
        // Differences of −15 and −25: mean −20, standard error 5.
        assertThat(Cli.number(test, "estimate")).isCloseTo(-20, within(1e-6));
        assertThat(Cli.number(test, "statistic")).isCloseTo(-4, within(1e-6));
        assertThat(Cli.number(test, "p")).isCloseTo(1 - 2 * Math.atan(4) / Math.PI, within(1e-6));
        assertThat(test.get("note")).contains("lone (work: the block was not recorded)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gone.txt,B,work | no such file",
                "rr80.txt,B,wrok | Did you mean \"work\"?",
                "rr80.txt,,work | \"subject\" is empty",
                "protocol.yaml,B,work | is not a number",
                "rr80.txt,B,work,more | 4 cells under 3 headings"
            })
    void aFailedImportLeavesTheStudyAsItWas(String row, String message) throws IOException {
        take(60, "A", "rest");
        Map<String, Integer> before = Cli.snapshot(study);
        assertThat(Cli.refusal(
                        "import", study, "--manifest", manifest("rr75.txt,A,work\nrr60.txt,B,rest\n" + row + "\n")))
                .contains("line 4", message);
        assertThat(Cli.snapshot(study)).isEqualTo(before);
    }

    @Test
    void aMistypedColumnIsNotPassedOver() throws IOException {
        Path manifest = Files.writeString(folder.resolve("m.csv"), "file,subject,block,form\nrr60.txt,A,rest,10\n");
        assertThat(Cli.refusal("import", study, "--manifest", manifest)).contains("Did you mean \"from\"?");
    }

    @Test
    void aManifestSavedByAGermanSpreadsheetIsRead() throws IOException {
        Path manifest = Files.writeString(
                folder.resolve("m.csv"),
                "\uFEFFKurs 3;;;\r\nFile;Subject;Block;To\r\n;;;\r\nrr60.txt;Jürgen;rest;38,5\r\n");
        Cli.ok("import", study, "--manifest", manifest);
        assertThat(analysed("indices").get(0))
                .containsEntry("subject", "Jürgen")
                .containsEntry("value", "60");
    }

    @Test
    void aBlockImportedAgainBecomesANewRunAndThePersonCountsOnce() throws IOException {
        take(60, "P01", "rest");
        take(75, "P01", "work");
        assertThat(take(80, "p01 ", "rest").err()).contains("becomes run 2");
        assertThat(analysed("indices"))
                .extracting(
                        row -> row.get("subject"),
                        row -> row.get("run"),
                        row -> row.get("value"),
                        row -> row.get("included"))
                .containsExactly(
                        tuple("P01", "1", "60", "true"),
                        tuple("P01", "1", "75", "true"),
                        tuple("P01", "2", "80", "false"),
                        tuple("P01", "2", "", "false"));
    }

    @Test
    void anyIdStaysTextAndInsideTheStudy() throws IOException {
        for (String id : List.of("../../x", "=1+1", "山田", "田中", "<script>\"a\",b")) {
            take(60, id, "rest");
        }
        assertThat(analysed("indices"))
                .extracting(row -> row.get("subject"))
                .containsOnly("../../x", "'=1+1", "山田", "田中", "<script>\"a\",b");
        assertThat(Disk.list(study))
                .filteredOn(path -> path.getFileName().toString().matches("sub-[A-Za-z0-9]+"))
                .hasSize(5);
        assertThat(Files.readString(study.resolve("derivatives/physiorun/report.html")))
                .contains("&lt;script&gt;", "山田")
                .doesNotContain("<script");
    }

    @Test
    void simulatedPeopleAreNeverPooledWithRealOnes() throws IOException {
        Cli.ok(
                "import",
                study,
                "--manifest",
                manifest("rr60.txt,A,rest\nrr75.txt,A,work\nrr60.txt,B,rest\nrr100.txt,B,work\n"));
        Cli.ok("run", study, "--subject", "A", "--device", "sim", "--headless", "--speed", "max");
        Cli.ok("run", study, "--subject", "C", "--device", "sim", "--headless", "--speed", "max");
        assertThat(analysed("tests").get(0)).containsEntry("n", "2").containsEntry("estimate", "-27.5");
    }

    @Test
    void columnsThatTheUserAddedToParticipantsAreKept() throws IOException {
        take(60, "A", "rest");
        Files.writeString(study.resolve("participants.tsv"), "participant_id\tage\nsub-A\t21\n");
        take(60, "B", "rest");
        assertThat(study.resolve("participants.tsv")).hasContent("participant_id\tage\nsub-A\t21\nsub-B\tn/a\n");
    }

    @Test
    void aDamagedFileCostsOnlyItsOwnRunAndIsNamed() throws IOException {
        take(60, "A", "rest");
        take(75, "B", "rest");
        Path beats = study.resolve("sub-A/beh/sub-A_task-small_acq-rest_run-1_beh.tsv");
        Files.write(beats, Files.readAllLines(beats).subList(0, 20));
        assertThat(Cli.ok("analyze", study).err()).contains(beats.toString(), "written with 41");
        assertThat(Cli.results(study, "indices"))
                .extracting(row -> row.get("value"))
                .containsExactly("", "", "75", "");
    }

    @Test
    void aProtocolChangedAfterARunIsReported() throws IOException {
        take(60, "A", "rest");
        Files.writeString(study.resolve("code/protocol.yaml"), Studies.TWO_BLOCKS.replace("40 s", "50 s"));
        assertThat(Cli.ok("analyze", study).err()).contains("steps were changed", "A (run 1)");
    }

    @Test
    void threeLevelsGiveThreePairsCorrectedByHolm() throws IOException {
        Files.writeString(
                study.resolve("code/protocol.yaml"),
                Studies.TWO_BLOCKS.replace(
                        "analysis:", "  - {block: hard, duration: 40 s, condition: {task: hard}}\nanalysis:"));
        Cli.ok(
                "import",
                study,
                "--manifest",
                manifest(
                        "rr60.txt,A,rest\nrr75.txt,A,work\nrr100.txt,A,hard\nrr75.txt,B,rest\nrr80.txt,B,work\nrr100.txt,B,hard\n"));
        List<Map<String, String>> tests = analysed("tests").stream()
                .filter(row -> row.get("test").equals("paired_t"))
                .toList();
        assertThat(tests)
                .extracting(row -> row.get("a") + " " + row.get("b"))
                .containsExactly("rest work", "rest hard", "work hard");
        assertThat(Cli.number(tests.get(2), "p_adjusted"))
                .isCloseTo(3 * (1 - 2 * Math.atan(9) / Math.PI), within(1e-6));
    }

    /** 100 s of a LabChart export at 10 Hz, with a beat each second and from 50 s on each 0.8 s, and comments at these seconds. */
    private Path commented(Map<Integer, String> comments) throws IOException {
        return Files.writeString(
                folder.resolve("chart.txt"),
                "Interval=\t0.1 s\nChannelTitle=\tBeats\n"
                        + IntStream.range(0, 1000)
                                .mapToObj(i -> i / 10.0 + "\t" + ((i < 500 ? i % 10 : (i - 500) % 8) == 0 ? 1 : 0)
                                        + (i % 10 == 0 && comments.containsKey(i / 10)
                                                ? "\t#* " + comments.get(i / 10) + " "
                                                : "")
                                        + "\n")
                                .collect(Collectors.joining()));
    }

    @Test
    void eventsThatNameBlocksNeedNoTimes() throws IOException {
        Cli.ok("import", study, commented(Map.of(20, "Rest", 30, "cough", 50, "work")), "--subject", "A");
        assertThat(Study.open(study).runs().get(0).take("rest").orElseThrow().duration())
                .isCloseTo(30, within(1.0));
        assertThat(analysed("indices"))
                .extracting(row -> Math.round(Cli.number(row, "value") * 1e3))
                .containsExactly(60_000L, 75_000L);
    }

    @Test
    void anEventThatComesTwiceIsPickedByItsNumber() throws IOException {
        Path file = commented(Map.of(5, "go", 55, "go"));
        assertThat(Cli.refusal("import", study, file, "--subject", "A", "--block", "rest", "--event", "go"))
                .contains("comes at 5, 55 s");
        assertThat(Cli.refusal("import", study, file, "--subject", "A", "--block", "rest", "--event", "og"))
                .contains("Its events are \"go #1\", \"go #2\"");
        Cli.ok(
                "import",
                study,
                "--manifest",
                Files.writeString(
                        folder.resolve("m.csv"),
                        "file,subject,block,event\nchart.txt,A,rest,go #2\nchart.txt,A,work,go #1\n"));
        assertThat(analysed("indices"))
                .extracting(row -> Math.round(Cli.number(row, "value") * 1e3))
                .containsExactly(75_000L, 60_000L);
    }

    @Test
    void theNameAndDateOfBirthInAFilesHeaderStayOutOfTheStudy() throws IOException {
        Cli.ok(
                "import",
                study,
                Files.writeString(
                        folder.resolve("ecg.csv"),
                        "Name,Zyxwa Qutsr\nDate of Birth,\"3 Feb 1931\"\nDevice,\"Watch6,2\"\nSample Rate,512 hertz\n\n\nLead,Lead I\nUnit,µV\n\n"
                                + "1.5\n-2\n".repeat(999)),
                "--subject",
                "A",
                "--block",
                "rest");
        try (Stream<Path> files = Files.walk(study)) {
            assertThat(files.filter(Files::isRegularFile)).hasSizeGreaterThan(3).allSatisfy(file -> {
                try (InputStream in = Decompression.open(file)) {
                    assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                            .doesNotContain("Zyxwa", "Feb 1931");
                }
            });
        }
    }

    @Test
    void aManifestsTimesMayHaveTheirUnitAndAProtocolNoBreakSpaces() throws IOException {
        Path pasted = Studies.init(
                Files.createDirectory(folder.resolve("pasted")), Studies.TWO_BLOCKS.replace(" ", "\u00A0"));
        Cli.ok(
                "import",
                pasted,
                "--manifest",
                Files.writeString(folder.resolve("m.csv"), "file,subject,block,from,to\nrr60.txt,A,rest,2 s,30s\n"));
        assertThat(Study.open(pasted).runs().get(0).take("rest").orElseThrow().duration())
                .isCloseTo(28, within(1.1));
    }

    @Test
    void anAgeOutOfRangeThatWasTypedIntoTheFileIsWarnedOf() throws IOException {
        Path trial = Studies.init(Files.createDirectory(folder.resolve("trial")), Studies.TRIAL);
        Cli.ok(
                "import",
                trial,
                "--manifest",
                Files.writeString(
                        folder.resolve("m.csv"), "file,subject,block,session,age\nrr60.txt,A,rest,before,22\n"));
        assertThat(Cli.ok("analyze", trial, "--quick").err()).doesNotContain("does not fit");
        Path list = trial.resolve("participants.tsv");
        Files.writeString(list, Files.readString(list).replace("22", "220"));
        assertThat(Cli.ok("analyze", trial, "--quick").err()).contains("\"220\" of A is not used");
    }

    @Test
    void everyMistakeInAManifestsCellsIsToldAtOnce() throws IOException {
        Path manifest = Files.writeString(
                folder.resolve("m.csv"),
                "file,subject,block,as,rate,run,form\nrr60.txt,A,rest,intervalls,fast,,\nrr75.txt,,work,,,,\nrr80.txt,B,rest,,,first,\n");
        assertThat(Cli.run("import", study, "--manifest", manifest).err())
                .contains(
                        "Did you mean \"from\"?",
                        "\"intervalls\" is not a kind",
                        "\"fast\" under \"rate\"",
                        "line 3: \"subject\" is empty",
                        "line 4: \"first\" under \"run\"")
                .doesNotContainPattern("line \\d.*line \\d");
    }

    @Test
    void aRowsWrongBlockDoesNotHideItsMissingFile() throws IOException {
        assertThat(Cli.run("import", study, "--manifest", manifest("gone.txt,A,rset\n"))
                        .err())
                .containsOnlyOnce("no block \"rset\"")
                .containsOnlyOnce("no such file");
    }

    @Test
    void aManifestWithOtherHeadingsIsToldWhichItNeeds() throws IOException {
        Path manifest = Files.writeString(folder.resolve("m.csv"), "Datei;Person;Abschnitt\nrr60.txt;A;rest\n");
        assertThat(Cli.refusal("import", study, "--manifest", manifest)).contains("file, subject and block");
    }

    @Test
    void aStudysFolderWithoutACommandIsExplained() {
        assertThat(Cli.run(study).err()).contains("needs a command before it");
    }

    @Test
    void checkNamesTheFactorsOfACrossing() {
        assertThat(Cli.ok("check", "biofeedback-trial").out())
                .contains("session (before against after) crossed with group (between people)");
    }

    private void variedIntervals(String... names) throws IOException {
        for (String name : names) {
            Files.writeString(
                    folder.resolve(name),
                    new Random(name.hashCode())
                            .ints(50, 770, 830)
                            .mapToObj(ms -> ms + "\n")
                            .collect(Collectors.joining()));
        }
    }

    private Cli intoTrial(String rows) throws IOException {
        study = folder.resolve("trial");
        if (!Files.exists(study)) {
            Cli.ok("init", study, "--protocol", Files.writeString(folder.resolve("trial.yaml"), Studies.TRIAL));
            variedIntervals("first.txt", "second.txt");
        }
        return Cli.run("import", study, "--manifest", Files.writeString(folder.resolve("m.csv"), rows));
    }

    @Test
    void aFileThatStandsForTwoVisitsIsNamedUntilOneOfThemNoLongerCounts() throws IOException {
        String start = "file,subject,block,session\nfirst.txt,A,rest,before\nsecond.txt,A,rest,";
        String warning =
                "\"A\" has the same recording, whole or in part, in the sessions \"before\" and \"after\" (\"second.txt\")";
        assertThat(intoTrial(start + "before\n").err())
                .contains("line 3", "from another line")
                .doesNotContain("same recording");
        assertThat(intoTrial(start + "after\n").err()).contains(warning);
        assertThat(Cli.ok("analyze", study, "--quick").err()).contains(warning);
        Cli.ok("people", study, "--subject", "A", "--session", "before", "--run", "2", "--exclude", "--reason", "slip");
        assertThat(Cli.ok("analyze", study, "--quick").err()).doesNotContain("same recording", "2 runs");
    }

    @Test
    void oneFileTakenWholeForTwoBlocksIsNamed() throws IOException {
        variedIntervals("a.txt", "b.txt", "c.txt");
        Cli.ok("import", study, "--manifest", manifest("a.txt,A,rest\na.txt,A,work\nb.txt,B,rest\nc.txt,B,work\n"));
        assertThat(Cli.ok("analyze", study, "--quick").err())
                .containsOnlyOnce("same recording")
                .contains("as the blocks \"rest\" and \"work\" (\"a.txt\")");
    }

    @Test
    void aSessionUnderAnotherHeadingIsOneMistakeWithItsCause() throws IOException {
        assertThat(intoTrial("file,subject,block,visit\nfirst.txt,A,rest,before\nsecond.txt,A,rest,after\n")
                        .err()
                        .lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("\"visit\" is not used"),
                        line -> assertThat(line).contains("Add a column headed \"session\""));
    }

    @Test
    void aPersonInTwoGroupsIsInNeitherUntilTheManifestIsCorrected() throws IOException {
        String rows = "file,subject,block,session,group\nfirst.txt,A,rest,before,%s\nsecond.txt,A,rest,after,%s\n";
        assertThat(intoTrial(rows.formatted("paced", "control")).err()).contains("line 3", "neither is taken");
        assertThat(study.resolve("participants.tsv"))
                .content(UTF_8)
                .contains("sub-A")
                .doesNotContain("paced", "control");
        assertThat(intoTrial(rows.formatted("paced", "Paced")).out()).contains("1 new detail");
    }

    @Test
    void theMethodsGiveTheLengthsThatWereImported() throws IOException {
        Files.writeString(folder.resolve("long.txt"), "1000\n".repeat(90));
        Cli.ok("import", study, "--manifest", manifest("long.txt,A,rest\nrr60.txt,B,rest\nrr75.txt,A,work\n"));
        Cli.ok("analyze", study, "--quick");
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("As imported, rest lasted 40 to 90 s.")
                .doesNotContain("As imported, work");
    }

    @Test
    void idsThatDifferOnlyByAZeroOrADashAreNamed() throws IOException {
        assertThat(Cli.ok(
                                "import",
                                study,
                                "--manifest",
                                manifest(
                                        "rr60.txt,P08,rest\nrr75.txt,P8,work\nrr60.txt,P80,rest\nrr60.txt,P1-1,rest\nrr60.txt,P11,rest\n"))
                        .err())
                .containsOnlyOnce("different people")
                .contains("\"P08\" and \"P8\" are taken for different people");
        assertThat(take(80, "P-11", "work").err())
                .contains("\"P-11\" and \"P11\"")
                .doesNotContain("P08");
    }
}
