package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.runner.cli.Cli;

/** Whole studies of real people. The expected t values were computed independently, from the published beat marks. */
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
        "tilt, 10, nep, 5.02, 0.4"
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
     * The published marks of some blocks have missed and misplaced beats, and SDNN feels each one. So the independent t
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
                "marsh sdnn: t = %.3f from the published marks, %.3f from own beats; within 3 %% in %d of %d blocks",
                t, Cli.number(test(own, "sdnn"), "statistic"), near, errors.size());
        assertThat(t).isCloseTo(4.90, within(0.05));
        assertThat(near).isGreaterThanOrEqualTo(45);
    }

    @ParameterizedTest
    @ValueSource(strings = {"marsh", "gudb", "tilt"})
    void itsPagesShowInABrowser(String name) throws IOException {
        Path study = study(name, name, PublicData.folder(name).resolve("manifest.csv"));
        Cli.ok("analyze", study);
        Chromium.check(study);
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }

    private static Path study(String name, String source, Path manifest) throws IOException {
        Path study = folder.resolve(name);
        if (!Files.exists(study)) {
            String protocol = Files.readString(PublicData.folder(source).resolve("protocol.yaml"));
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
