package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.physiorun.analysis.study.people.BenchAllocation;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.analysis.study.transactions.Disk;

class MergeTest {
    private static final String PROTOCOL = Studies.TWO_BLOCKS.replace("40 s", "15 s");

    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void makeTheClass() throws IOException {
        study = Studies.init(folder, PROTOCOL);
    }

    private Path bench(String name, String subject, int bpm) throws IOException {
        Path bench = folder.resolve(name);
        if (!Files.exists(bench)) {
            Cli.ok("init", bench, "--protocol", folder.resolve("protocol.yaml"));
        }
        Cli.ok("import", bench, Studies.intervals(folder, bpm), "--subject", subject, "--block", "rest");
        return bench;
    }

    private Path zip(Path bench, String prefix) throws IOException {
        Path file = Path.of(bench + ".zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
                Stream<Path> paths = Files.walk(bench)) {
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                zip.putNextEntry(new ZipEntry(prefix + bench.relativize(path)));
                Files.copy(path, zip);
            }
        }
        return file;
    }

    private Map<String, Long> heartRates(String block) throws IOException {
        Cli.ok("analyze", study, "--quick");
        return Cli.results(study, "indices").stream()
                .filter(row ->
                        row.get("block").equals(block) && !row.get("value").isEmpty())
                .collect(Collectors.toMap(
                        row -> row.get("subject") + "/" + row.get("run"), row -> Math.round(Cli.number(row, "value"))));
    }

    private String refused(Object... others) throws IOException {
        Map<String, Integer> before = Cli.snapshot(study);
        Cli result = Cli.run(
                Stream.concat(Stream.of("merge", study), Stream.of(others)).toArray());
        assertThat(result.status()).isEqualTo(1);
        assertThat(Cli.snapshot(study)).isEqualTo(before);
        return result.err();
    }

    @Test
    void twelveBenchesGiveTheResultsOfOneStudyAndMergingAgainChangesNothing() throws IOException {
        Path benches = folder.resolve("benches");
        Cli.ok("benches", study, "--count", 12, "--out", benches);
        Path whole = folder.resolve("whole");
        Cli.ok("init", whole, "--protocol", folder.resolve("protocol.yaml"));
        for (int i = 1; i <= 12; i++) {
            Path bench = Disk.list(benches).get(i - 1);
            for (Path into : List.of(bench, whole)) {
                Cli.ok(
                        "run",
                        into,
                        "--subject",
                        new BenchAllocation(i, 12).prefix() + 1,
                        "--device",
                        "sim:" + i,
                        "--seed",
                        i,
                        "--headless",
                        "--speed",
                        "max");
            }
            if (i % 2 == 0) {
                zip(bench, "my bench/");
                Disk.delete(bench);
            }
        }
        assertThat(Cli.ok("merge", study, benches).out()).contains("12 new runs from 12 benches");
        Map<String, Integer> once = Cli.snapshot(study);
        assertThat(Cli.ok("merge", study, benches).out()).contains("0 new runs");
        assertThat(Cli.snapshot(study)).isEqualTo(once);
        assertThat(Study.open(study).runs())
                .extracting(run -> run.info().enrolment())
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
        Cli.ok("analyze", study, "--quick");
        Cli.ok("analyze", whole, "--quick");
        for (String table : List.of("indices", "tests")) {
            assertThat(Cli.results(study, table)).isNotEmpty().isEqualTo(Cli.results(whole, table));
        }
    }

    @Test
    void twoPeopleUnderOneIdAreNamedAndCanBeRenamedOrDeclaredOne() throws IOException {
        Path a = bench("a", "P01", 60);
        Path b = bench("b", "p01", 75);
        assertThat(refused(a, b)).contains(b + ": \"p01\"", "somebody in " + a, "--rename");
        Cli.ok("merge", study, a);
        Cli.ok("merge", study, b, "--rename", "p01=Zoë");
        Cli.ok("merge", study, bench("c", "P01", 100), "--same", "P01");
        Cli.ok("merge", study, a, bench("b", "p01", 80));
        assertThat(heartRates("rest")).isEqualTo(Map.of("P01/1", 60L, "P01/2", 100L, "Zoë/1", 75L, "Zoë/2", 80L));
    }

    @Test
    void whatABenchAddsLaterIsTakenWithItsColumns() throws IOException {
        Path a = bench("a", "A", 60);
        Cli.ok("merge", study, a);
        Cli.ok("import", a, Studies.intervals(folder, 75), "--subject", "A", "--block", "work");
        Files.writeString(a.resolve("participants.tsv"), "participant_id;sex\nsub-A;f\n");
        Cli.ok("merge", study, a);
        assertThat(heartRates("work")).isEqualTo(Map.of("A/1", 75L));
        assertThat(Cli.rows(study.resolve("participants.tsv")))
                .containsExactly(Map.of("participant_id", "sub-A", "subject", "A", "sex", "f"));
    }

    @Test
    void everyProblemIsNamedAtOnceAndTheRestCanBeTaken() throws IOException {
        Path good = bench("good", "A", 60);
        Path cut = bench("cut", "B", 60);
        Files.writeString(
                cut.resolve("sub-B/beh/sub-B_task-small_acq-rest_run-1_beh.tsv"), "time_s\tinterval_ms\n0\tn/a\n");
        Files.writeString(folder.resolve("protocol.yaml"), Studies.TWO_BLOCKS);
        Path other = bench("other", "C", 60);
        Path torn = zip(good, "");
        Files.write(torn, Arrays.copyOf(Files.readAllBytes(torn), 500));
        assertThat(refused(good, cut, other, torn, folder.resolve("absent")))
                .contains(
                        "_beh.tsv: it has 1 beats",
                        "\"C\" (run 1): it was recorded with other steps",
                        "good.zip: this is no zip",
                        "absent: no such file");
        assertThat(Cli.ok("merge", study, good, cut, other, "--skip-problems").err())
                .contains("Left out");
        assertThat(heartRates("rest")).containsOnlyKeys("A/1");
    }

    @Test
    void simulatedRunsStayOutOfARealClassAndAChangedPlanIsSaid() throws IOException {
        Files.writeString(folder.resolve("protocol.yaml"), PROTOCOL.replace("[mean_hr]", "[sdnn]"));
        Path a = bench("a", "A", 60);
        Cli.ok("run", a, "--subject", "try", "--device", "sim", "--headless", "--speed", "max");
        assertThat(Cli.ok("merge", study, a).err()).contains("simulated runs are left out", "\"try\"");
        assertThat(heartRates("rest")).containsOnlyKeys("A/1");
        assertThat(study.resolve("derivatives/physiorun/report.html"))
                .content(UTF_8)
                .contains("analysis plan was changed");
    }

    @Test
    void aBenchThatWasHalfCopiedIsNamed() throws IOException {
        Path lost = bench("in/lost", "A", 60);
        Disk.delete(lost.resolve("sub-A"));
        Disk.delete(bench("in/half", "B", 60).resolve("code"));
        assertThat(refused(folder.resolve("in")))
                .contains("half: it has no code/protocol.yaml", "lost: \"A\" is in participants.tsv");
        assertThat(Cli.ok("analyze", bench("in/lost", "C", 60), "--quick").err())
                .contains("\"A\" is in participants.tsv");
    }

    @Test
    void noNameInAZipLeadsOutside() throws IOException {
        assertThat(refused(zip(bench("a", "A", 60), "../../out/"))).contains("leads outside");
    }

    @Test
    void aBenchTakesItsOwnRowsAndChangedStepsAreSaidBeforeARun() throws IOException {
        Cli.ok("benches", study, "--count", 3, "--out", folder);
        Path bench = folder.resolve("bench-02");
        Function<String, String> run =
                id -> Cli.ok("run", bench, "--subject", id, "--device", "none", "--headless", "--speed", "max")
                        .err();
        assertThat(run.apply("B02P1")).doesNotContain("IDs start", "steps were changed");
        Files.writeString(bench.resolve("code/protocol.yaml"), Studies.TWO_BLOCKS);
        assertThat(run.apply("Z")).contains("IDs start with B02P", "steps were changed");
        assertThat(Study.open(bench).runs())
                .extracting(each -> each.info().enrolment())
                .containsExactly(2, 5);
    }
}
