package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.indices.circulation.Baroreflex;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.runner.cli.Cli;

/** Other programs' figures, and experts' breaths. */
class ReferenceValidation {
    private static Map<String, Double> indices(Object... arguments) {
        return Cli.ok(Stream.concat(Stream.of("indices"), Arrays.stream(arguments))
                        .toArray())
                .rows()
                .stream()
                .filter(row -> !row.get("value").isEmpty())
                .collect(Collectors.toMap(row -> row.get("index"), row -> Cli.number(row, "value")));
    }

    /** Each with the settings that its report states. The last is no report of Kubios's, but its method in SciPy, with detrending. */
    @ParameterizedTest
    @CsvSource({
        "rr, expected, detrend_lambda=0 hr_beats=1",
        "hour1, hour1-expected, detrend_lambda=0 hr_beats=1 dfa_short_to=16",
        "hour2, hour2-expected, detrend_lambda=0 hr_beats=1 dfa_short_to=16",
        "hour3, hour3-expected, detrend_lambda=0 hr_beats=1 dfa_short_to=16",
        "hour4, hour4-expected, detrend_lambda=0 hr_beats=1 dfa_short_to=16",
        "hour5, hour5-expected, detrend_lambda=0 hr_beats=1 dfa_short_to=16",
        "rr, recipe-defaults, welch_overlap=50"
    })
    void thePresetGivesKubiosFigures(String file, String report, String settings) throws IOException {
        Path data = PublicData.folder("kubios");
        Map<String, Double> ours = indices(Stream.concat(
                        Stream.of(data.resolve(file + ".txt"), "--preset", "kubios"),
                        Arrays.stream(settings.split(" ", -1)).flatMap(setting -> Stream.of("--set", setting)))
                .toArray());
        Map<Boolean, Double> worst = new HashMap<>();
        for (Map<String, String> row : Cli.rows(data.resolve(report + ".csv"))) {
            String index = row.get("index").replaceFirst("_1beat|_4to16", "").replace("pnn20", "pnn");
            boolean band = index.matches("v?lf|hf|lf_hf");
            worst.merge(band, 100 * Math.abs(ours.get(index) / Cli.number(row, "value") - 1), Math::max);
            assertThat(ours.get(index)).as(index).isCloseTo(Cli.number(row, "value"), withinPercentage(band ? 1 : 0.1));
        }
        PublicData.print(
                "Kubios, %s: band powers within %.2f %%, all else within %.3f %%",
                report, worst.get(true), worst.get(false));
    }

    /** The expected values are from SciPy. */
    @ParameterizedTest
    @CsvSource({"0, 10.876, 66, 15.32", "1, 8.962, 26, 18.69"})
    void baroreflexSensitivity(int lag, double ofTable, int sequences, double ofWave) throws IOException {
        List<Map<String, String>> beats = Cli.rows(PublicData.folder("pressure").resolve("beat-by-beat.csv"));
        Function<String, double[]> column =
                name -> beats.stream().mapToDouble(row -> Cli.number(row, name)).toArray();
        double[] slopes =
                Baroreflex.slopes(column.apply("SBP"), column.apply("RR"), lag).toArray();
        Map<String, Double> wave = indices(
                PublicData.folder("pressure").resolve("3975656_0015.hea"),
                "--from",
                15,
                "--to",
                135,
                "--set",
                "brs_lag=" + lag);
        PublicData.print(
                "brs_sequence, lag %d: %.3f from %d sequences; of the wave %.2f, with systolic %.1f",
                lag, Numbers.mean(slopes), slopes.length, wave.get("brs_sequence"), wave.get("systolic"));
        assertThat(slopes).hasSize(sequences);
        assertThat(Numbers.mean(slopes)).isCloseTo(ofTable, within(0.001));
        assertThat(wave.get("brs_sequence")).isCloseTo(ofWave, withinPercentage(20));
        assertThat(wave.get("systolic")).isCloseTo(142.4, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"bidmc, _Signals.csv.gz, 20", "capnobase, .hea, 13"})
    void theEcgGivesTheAnnotatedBreathingRate(String set, String ending, int least) throws IOException {
        Map<String, Integer> counts = new TreeMap<>();
        for (Path file : PublicData.files(set, ending)) {
            double[] breaths = (set.equals("bidmc")
                            ? Files.readAllLines(PublicData.beside(file, ending, "_Breaths.csv")).stream()
                                    .mapToDouble(line -> Decimals.parse(line.replaceFirst(",.*", ""), false) / 125)
                                    .filter(Double::isFinite)
                            : Cli.rows(PublicData.beside(file, ending, ".labels.csv")).stream()
                                    .filter(row -> row.get("label").equals("insp_start"))
                                    .mapToDouble(row -> Cli.number(row, "sample") / 300))
                    .sorted()
                    .toArray();
            Map<String, String> ours =
                    Cli.ok("indices", file, "--index", "ecg_breath_rate").rows().get(0);
            boolean right = !ours.get("value").isEmpty()
                    && Math.abs(Cli.number(ours, "value") - 60 / Numbers.median(Numbers.differences(breaths))) <= 2;
            counts.merge(
                    right
                            ? "within 2 breaths/min"
                            : ours.get("value").isEmpty() || ours.get("note").contains("unsure")
                                    ? "off, and said so"
                                    : "silently off",
                    1,
                    Integer::sum);
        }
        PublicData.print("ecg_breath_rate, %s: %s", set, counts);
        assertThat(counts.get("within 2 breaths/min")).isGreaterThanOrEqualTo(least);
    }
}
