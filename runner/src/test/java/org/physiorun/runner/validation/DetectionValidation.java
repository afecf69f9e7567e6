package org.physiorun.runner.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.RecordingFiles;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.indices.core.Observation;
import org.physiorun.protocols.model.analysis.AnalysisPlan;
import org.physiorun.runner.cli.Cli;

/** Beats, pulses and breaths against the marks that people gave them. One set of parameters serves all records. */
class DetectionValidation {
    /** The annotation codes of beats, flutter waves aside. */
    static final Set<Integer> BEAT_CODES = Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25, 30, 34, 35, 38, 41);

    private static final double MIT_RATE_HZ = 360;

    private static String name(Path file) {
        return file.getParent().getFileName() + " "
                + file.getFileName().toString().replaceAll("bidmc_|_Signals|\\..*", "");
    }

    private static double[] found(String column, Object... command) {
        return Cli.ok(command).rows().stream()
                .mapToDouble(row -> Cli.number(row, column))
                .toArray();
    }

    @Test
    void arrhythmiaRecords() throws IOException {
        Match all = Match.NONE;
        for (Path header : PublicData.files("mitdb", ".hea")) {
            all = all.plus(beats(header).printed(name(header)));
        }
        assertThat(all.printed("**mitdb, pooled**").f1()).isGreaterThan(99.7);
    }

    @Test
    void electrodeMotionNoise() throws IOException {
        assertThat(beats(PublicData.files("noise", ".hea").get(0))
                        .printed("**noise**")
                        .f1())
                .isGreaterThan(92);
    }

    @Test
    void breathsInIntensiveCare() throws IOException {
        Match all = Match.NONE;
        TimeSpan scored = new TimeSpan(10, 470);
        for (Path signals : PublicData.files("bidmc", "_Signals.csv.gz")) {
            double[] marked = Files.readAllLines(PublicData.beside(signals, "_Signals.csv.gz", "_Breaths.csv")).stream()
                    .mapToDouble(line -> Decimals.parse(line.replaceFirst(",.*", ""), false) / 125)
                    .filter(scored::contains)
                    .sorted()
                    .toArray();
            all = all.plus(Match.of(
                            marked,
                            Arrays.stream(found("peak_s", "breaths", signals))
                                    .filter(scored::contains)
                                    .toArray(),
                            1)
                    .printed(name(signals)));
        }
        assertThat(all.printed("**bidmc, pooled**").f1()).isGreaterThan(97);
    }

    @Test
    void pulsesUnderAnaesthesia() throws IOException {
        Match all = Match.NONE;
        for (Path header : PublicData.files("capnobase", ".hea")) {
            List<Map<String, String>> labels = Cli.rows(PublicData.beside(header, ".hea", ".labels.csv"));
            Function<String, double[]> times = label -> labels.stream()
                    .filter(row -> row.get("label").equals(label))
                    .mapToDouble(row -> Cli.number(row, "sample") / 300)
                    .sorted()
                    .toArray();
            double[] starts = times.apply("pleth_artifact_start");
            double[] ends = times.apply("pleth_artifact_end");
            UnaryOperator<double[]> clean = marks -> Arrays.stream(marks)
                    .filter(time ->
                            IntStream.range(0, starts.length).noneMatch(i -> time >= starts[i] && time <= ends[i]))
                    .toArray();
            all = all.plus(Match.of(
                            clean.apply(times.apply("pleth_peak")),
                            clean.apply(found("time_s", "beats", header, "--as", "pulse")),
                            0.15)
                    .printed(name(header)));
        }
        assertThat(all.printed("**capnobase, pooled**").f1()).isGreaterThanOrEqualTo(99.9);
    }

    private static Match beats(Path header) throws IOException {
        return Match.of(
                labelled(PublicData.beside(header, ".hea", ".atr")),
                found("time_s", "beats", header, "--channel", 1, "--as", "ecg"),
                0.1);
    }

    private static double[] labelled(Path annotations) throws IOException {
        return labelled(annotations, BEAT_CODES);
    }

    static double[] labelled(Path annotations, Set<Integer> codes) throws IOException {
        ByteBuffer words = ByteBuffer.wrap(Files.readAllBytes(annotations)).order(ByteOrder.LITTLE_ENDIAN);
        DoubleStream.Builder beats = DoubleStream.builder();
        int sample = 0;
        for (int word = words.getChar(); word != 0; word = words.getChar()) {
            int code = word >> 10;
            int value = word & 0x3FF;
            if (code == 59) {
                sample += words.getChar() << 16 | words.getChar();
            } else if (code == 63) {
                words.position(words.position() + value + value % 2);
            } else if (code < 59) {
                sample += value;
            }
            if (codes.contains(code)) {
                beats.add(sample / MIT_RATE_HZ);
            }
        }
        return beats.build().toArray();
    }

    /** The owners counted 4.0 breaths/min in each. */
    @Test
    void slowBreathsOnBelts() {
        for (Path belt : PublicData.files("slow-breathing", ".csv.gz")) {
            Observation all = Observation.of(
                    new RecordingFiles()
                            .load(
                                    belt,
                                    new ReadOptions(
                                            Optional.empty(), Optional.empty(), OptionalDouble.of(25), TimeSpan.ALL))
                            .recording(),
                    AnalysisPlan.NONE);
            double rate = Indices.named("breath_rate").compute(all).number().orElseThrow();
            double peak = 60
                    * Indices.named("breath_peak_frequency")
                            .compute(all)
                            .number()
                            .orElseThrow();
            PublicData.print("| %s | %.2f | %.2f |", name(belt), rate, peak);
            assertThat(List.of(rate, peak))
                    .allSatisfy(perMinute -> assertThat(perMinute).isBetween(3.5, 4.6));
        }
    }
}
