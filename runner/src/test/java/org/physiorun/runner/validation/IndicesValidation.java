package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.physiorun.analysis.signal.Numbers;
import org.physiorun.analysis.stats.PairedT;
import org.physiorun.analysis.stats.TestResult;
import org.physiorun.runner.cli.Cli;

/** The indices on real people. */
class IndicesValidation {
    private static double value(List<Map<String, String>> rows, String index) {
        return rows.stream()
                .filter(row -> row.get("index").equals(index))
                .mapToDouble(row -> Cli.number(row, "value"))
                .findFirst()
                .orElseThrow();
    }

    /** The independent values are of uncorrected beats. */
    @ParameterizedTest
    @CsvSource({"slp01a, 0.30", "slp03, 0.72", "slp14, 0.73", "slp45, 0.68", "slp59, 0.77", "slp61, 0.68"})
    void heartRaFindsDeepSleepAsWellAsItDidElsewhere(String night, double expected) throws IOException {
        Path beats = PublicData.folder("sleep").resolve(night + "-beats.txt");
        Map<Long, String> stages = Cli.rows(PublicData.beside(beats, "beats.txt", "stages.csv")).stream()
                .collect(Collectors.toMap(
                        row -> Math.round(Cli.number(row, "onset") / 30),
                        row -> row.get("stage"),
                        (first, second) -> first));
        Function<Map<String, String>, String> stage =
                row -> stages.getOrDefault(Math.round(Cli.number(row, "time_s") / 30) - 1, "MT");
        Map<Boolean, List<Double>> byDepth =
                Cli.ok("indices", beats, "--index", "heart_ra", "--series", "--no-correction").rows().stream()
                        .filter(row -> !stage.apply(row).equals("MT"))
                        .collect(Collectors.partitioningBy(
                                row -> stage.apply(row).matches("[34]"),
                                Collectors.mapping(row -> Cli.number(row, "value"), Collectors.toList())));
        double auc = byDepth.get(true).stream()
                .flatMapToDouble(deep ->
                        byDepth.get(false).stream().mapToDouble(other -> (Math.signum(deep - other) + 1) / 2))
                .average()
                .orElseThrow();
        PublicData.print("| %s | %.3f | %.2f |", night, auc, expected);
        assertThat(auc).isCloseTo(expected, within(0.03));
    }

    @Test
    void onMarshScaledLirrFindsPacedBreathingTheMoreRegularAndTheHeartsEstimatesAreMeasured() throws IOException {
        Map<String, List<List<Map<String, String>>>> byBlock = new TreeMap<>();
        for (Map<String, String> piece : Cli.rows(PublicData.folder("marsh").resolve("manifest.csv"))) {
            if (piece.get("as").equals("ecg")) {
                Function<String, Stream<Map<String, String>>> of = channel -> Cli.ok(
                        "indices",
                        PublicData.folder("marsh").resolve(piece.get("file")),
                        "--channel",
                        channel,
                        "--from",
                        piece.get("from"),
                        "--to",
                        piece.get("to"))
                        .rows()
                        .stream();
                byBlock.computeIfAbsent(piece.get("block"), block -> new ArrayList<>())
                        .add(Stream.concat(of.apply("ECG"), of.apply("RESP_NASAL"))
                                .toList());
            }
        }
        byBlock.forEach((block, people) -> {
            for (String estimate : List.of("rsa_frequency", "nep_frequency")) {
                double[] errors = people.stream()
                        .mapToDouble(
                                rows -> 100 * Math.abs(60 * value(rows, estimate) / value(rows, "breath_rate") - 1))
                        .toArray();
                PublicData.print(
                        "| %s | `%s` | %.0f %% | %d of %d |",
                        block,
                        estimate,
                        Numbers.median(errors),
                        Arrays.stream(errors).filter(error -> error <= 15).count(),
                        errors.length);
            }
        });
        Function<String, double[]> scaled = block -> byBlock.get(block).stream()
                .mapToDouble(rows -> value(rows, "lirr_scaled"))
                .toArray();
        TestResult test = PairedT.test(scaled.apply("paced"), scaled.apply("natural"));
        PublicData.print(
                "lirr_scaled: paced lower in %d of 27; t = %.2f, p = %.1e",
                IntStream.range(0, 27)
                        .filter(i -> scaled.apply("paced")[i] < scaled.apply("natural")[i])
                        .count(),
                test.statistic(),
                test.p());
        assertThat(test.statistic()).isLessThan(-3);
    }
}
