package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.protocols.support.Words;
import org.physiorun.runner.cli.Cli;

/** Whole studies of real people. The expected t values were computed independently, from the published beat annotations. */
class StudiesValidation {
    @TempDir
    static Path folder;

    @ParameterizedTest
    @CsvSource({
        "marsh, 27, breath_ra, 6.815, 0.01",
        "marsh, 27, lirr_12s, 2.968, 0.01",
        "marsh, 27, mean_hr, 0.90, 0.15",
        "gudb, 25, mean_hr, -5.28, 0.1",
        "gudb, 25, rmssd, 3.60, 0.2",
        "tilt, 10, mean_hr, -6.01, 0.1",
        "tilt, 10, fir_lf_fraction, -4.73, 0.4",
        "tilt, 10, nep, 5.02, 0.4",
        "eegmat, 32, mean_hr, -9.485, 0.1",
        "eegmat, 32, rmssd, 5.368, 0.7",
        "meditation, 12, mean_hr, -1.595, 0.02"
    })
    void aStudyGivesTheIndependentT(String name, int people, String index, double t, double tolerance)
            throws IOException {
        Path manifest = PublicData.folder(name).resolve("manifest.csv");
        Map<String, String> corrected = test(study(name, name, manifest), index);
        Map<String, String> plain = test(study(name + "-uncorrected", name, manifest), index);
        PublicData.print(
                "| %s | `%s` | %d | %s | %.3f | %.3f |",
                name, index, people, t, Cli.number(plain, "statistic"), Cli.number(corrected, "statistic"));
        assertThat(Stream.of(plain, corrected)).allMatch(test -> test.get("n").equals(Integer.toString(people)));
        assertThat(Cli.number(plain, "statistic")).isCloseTo(t, within(tolerance));
        assertThat(Cli.number(corrected, "statistic") / t).isBetween(0.6, 1.4);
    }

    /**
     * The published annotations of some blocks have missed and misplaced beats, and SDNN feels each one. So the independent t
     * is asked of those marks, and physiorun's own beats are held against them block by block.
     */
    @Test
    void marshSdnnAgreesWithThePublishedMarks() throws IOException {
        Path data = PublicData.folder("marsh");
        Path own = study("marsh", "marsh", data.resolve("manifest.csv"));
        List<Map<String, String>> ours = Cli.results(own, "indices");
        Map<String, List<Double>> byBlock = new TreeMap<>();
        List<Double> errors = new ArrayList<>();
        for (Map<String, String> piece : Cli.rows(data.resolve("manifest.csv"))) {
            if (piece.get("as").equals("ecg")) {
                Map<String, String> marks = Cli.ok(
                                "indices",
                                data.resolve(piece.get("subject") + ".rpeaks.txt"),
                                "--rate",
                                250,
                                "--from",
                                piece.get("from"),
                                "--to",
                                piece.get("to"),
                                "--index",
                                "sdnn",
                                "--no-correction")
                        .rows()
                        .get(0);
                byBlock.computeIfAbsent(piece.get("block"), block -> new ArrayList<>())
                        .add(Cli.number(marks, "value"));
                ours.stream()
                        .filter(row -> row.get("subject").equals(piece.get("subject"))
                                && row.get("block").equals(piece.get("block"))
                                && row.get("index").equals("sdnn"))
                        .forEach(row ->
                                errors.add(100 * Math.abs(Cli.number(row, "value") / Cli.number(marks, "value") - 1)));
            }
        }
        double t = PairedT.test(array(byBlock.get("paced")), array(byBlock.get("natural")))
                .statistic();
        long near = errors.stream().filter(error -> error < 3).count();
        PublicData.print(
                "marsh sdnn: t = %.3f from the published annotations, %.3f from own beats; within 3 %% in %d of %d blocks",
                t, Cli.number(test(own, "sdnn"), "statistic"), near, errors.size());
        assertThat(t).isCloseTo(4.90, within(0.05));
        assertThat(near).isGreaterThanOrEqualTo(45);
    }

    /** The F values are R's, from each data set's own independent values of mean_hr; eegmat's differ a little from ours. */
    @ParameterizedTest
    @CsvSource({
        "meditation, group, '', 0.43284 26.4154 37.0536, 0.01",
        "eegmat, count_quality, '', 0.6831 73.552 0.0461, 2",
        "eegmat, count_quality, age, 0.5993 75.127 0.1225 0.1599 2.0341, 2"
    })
    void aMixedAnovaGivesTheIndependentF(String name, String group, String covariate, String expected, double percent)
            throws IOException {
        Path study = study(
                name + "-groups" + covariate + (name.equals("eegmat") ? "" : "-uncorrected"),
                name,
                PublicData.folder(name).resolve("manifest.csv"));
        Path protocol = study.resolve("code/protocol.yaml");
        Files.writeString(
                protocol,
                Files.readString(protocol)
                        .replaceFirst(
                                "(?s)  tests:.*",
                                "  groups: [" + group + "]\n  tests: [{indices: [mean_hr], covariates: [" + covariate
                                        + "], cross: [" + group + ", " + (name.equals("eegmat") ? "task" : "time")
                                        + "]}]\n")
                        .replace("covariates: [], ", ""));
        Files.writeString(
                study.resolve("participants.tsv"),
                Files.readString(PublicData.folder(name).resolve("participants.csv"))
                        .replace(',', '\t')
                        .replaceAll("\n(?=.)", "\nsub-")
                        .replaceFirst("subject", "participant_id"));
        Cli.ok("analyze", study, "--quick");
        double[] ours = Cli.results(study, "tests").stream()
                .filter(row -> row.get("test").equals("mixed_anova"))
                .mapToDouble(row -> Cli.number(row, "statistic"))
                .toArray();
        PublicData.print(
                "| %s | %s | %s | %s |",
                name,
                covariate,
                expected,
                Arrays.stream(ours).mapToObj(f -> Words.fixed(f, 4)).collect(Collectors.joining(" ")));
        double[] theirs = Arrays.stream(expected.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(ours).hasSameSizeAs(theirs);
        IntStream.range(0, ours.length)
                .forEach(i -> assertThat(ours[i]).isCloseTo(theirs[i], within(percent / 100 * Math.max(1, theirs[i]))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"marsh", "gudb", "tilt", "eegmat", "meditation", "metronome"})
    void itsPagesShowInABrowser(String name) throws IOException {
        Path study = study(name, name, PublicData.folder(name).resolve("manifest.csv"));
        Cli.ok("analyze", study);
        Chromium.check(study);
    }

    /** The first paper's finding, on the 35 s in which the pacer passes through its rates. The estimate is natural less paced. */
    @Test
    void marshSweepHasPacedBreathingTheMoreRegularInShortWindowsAlone() throws IOException {
        Path study = study("marsh-sweep", "marsh", PublicData.folder("marsh").resolve("sweep-manifest.csv"));
        for (String index : List.of("lirr_4s", "lirr_12s", "lirr_all")) {
            Map<String, String> test = test(study, index);
            PublicData.print(
                    "| `%s` | %s | %.3f | %.2f | %.2g |",
                    index,
                    test.get("n"),
                    Cli.number(test, "estimate"),
                    Cli.number(test, "statistic"),
                    Cli.number(test, "p"));
            assertThat(Cli.number(test, "statistic"))
                    .isCloseTo(
                            Map.of("lirr_4s", 5.23, "lirr_12s", 3.47, "lirr_all", -2.74)
                                    .get(index),
                            within(0.05));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "eegmat, mean_hr, 1, 0",
        "eegmat, rmssd, 5, 3",
        "meditation, mean_hr, 0.01, 0",
        "meditation, rmssd, 0.01, 0"
    })
    void eachBlockHasItsIndependentValue(String name, String index, double percent, int mostOff) throws IOException {
        // eegmat's values leave out movements and ventricular beats, as correction does.
        Map<List<String>, Double> ours = values(
                study(
                        name.equals("eegmat") ? name : name + "-uncorrected",
                        name,
                        PublicData.folder(name).resolve("manifest.csv")),
                index);
        List<Map<String, String>> expected = Cli.rows(PublicData.folder(name).resolve("expected.csv")).stream()
                .filter(row -> ours.containsKey(List.of(row.get("subject"), row.get("block"))))
                .toList();
        List<String> off = expected.stream()
                .filter(row -> 100
                                * Math.abs(
                                        ours.get(List.of(row.get("subject"), row.get("block"))) / Cli.number(row, index)
                                                - 1)
                        > percent)
                .map(row -> row.get("subject") + " " + row.get("block"))
                .toList();
        PublicData.print(
                "%s %s: within %s %% in %d of %d blocks; not in %s",
                name, index, percent, expected.size() - off.size(), expected.size(), off);
        assertThat(expected).hasSize(ours.size());
        assertThat(off).hasSizeLessThanOrEqualTo(mostOff);
    }

    @Test
    void eegmatsFilesWithoutAHeartbeatGiveNoValue() throws IOException {
        assertThat(values(
                        study(
                                "eegmat-all",
                                "eegmat",
                                PublicData.folder("eegmat").resolve("manifest-all.csv")),
                        "mean_hr"))
                .hasSize(68)
                .doesNotContainKeys(
                        List.of("02", "rest"),
                        List.of("13", "rest"),
                        List.of("20", "arithmetic"),
                        List.of("35", "arithmetic"));
    }

    @Test
    void thirteenOfFourteenFollowedTheMetronome() throws IOException {
        Path study =
                study("metronome", "metronome", PublicData.folder("metronome").resolve("manifest.csv"));
        Map<List<String>, Double> followed = values(study, "pace_compliance");

        PublicData.print(
                "metronome, pace_compliance: %s",
                followed.values().stream().map(Math::round).toList());
        assertThat(followed.remove(List.of("M01", "paced"))).isLessThan(35);
        assertThat(followed.values()).hasSize(13).allMatch(percent -> percent > 45);
    }

    private static Map<List<String>, Double> values(Path study, String index) throws IOException {
        return Cli.results(study, "indices").stream()
                .filter(row ->
                        row.get("index").equals(index) && !row.get("value").isEmpty())
                .collect(Collectors.toMap(
                        row -> List.of(row.get("subject"), row.get("block")),
                        row -> Cli.number(row, "value"),
                        (a, b) -> b,
                        LinkedHashMap::new));
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }

    private static Path study(String name, String source, Path manifest) throws IOException {
        Path study = folder.resolve(name);
        if (!Files.exists(study)) {
            String protocol = Files.readString(PublicData.folder(source)
                    .resolve(name.endsWith("-sweep") ? "sweep-protocol.yaml" : "protocol.yaml"));
            String plan = name.endsWith("-uncorrected")
                    ? protocol.replace("analysis:", "analysis:\n  correction: false")
                    : protocol;
            Cli.ok("init", study, "--protocol", Files.writeString(folder.resolve(name + ".yaml"), plan));
            Cli.ok("import", study, "--manifest", manifest);
            Cli.ok("analyze", study, "--quick");
        }
        return study;
    }

    private static Map<String, String> test(Path study, String index) throws IOException {
        return Cli.results(study, "tests").stream()
                .filter(row -> row.get("index").equals(index) && row.get("test").equals("paired_t"))
                .findFirst()
                .orElseThrow();
    }
}
