package org.physiorun.analysis.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.data.Beats;
import org.physiorun.analysis.data.RrIntervals;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Decimals;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.protocols.support.Words;

class DelimitedTextTest {
    private static final double[] VALUES = IntStream.range(0, 600)
            .mapToDouble(i -> Math.round(1000 * Math.sin(i / 9.0)) / 8.0)
            .toArray();
    private static final double[] INTERVALS = IntStream.range(0, 60)
            .mapToDouble(i -> 800.5 + Math.round(50 * Math.sin(i)))
            .toArray();

    @TempDir
    Path folder;

    private static String table(double rateHz, int decimals) {
        return IntStream.range(0, VALUES.length)
                .mapToObj(i -> Words.number(i / rateHz, decimals) + "," + VALUES[i] + "\n")
                .collect(Collectors.joining("", "time,resp\n", ""));
    }

    private static String list(DoubleUnaryOperator unit) {
        return Arrays.stream(INTERVALS)
                .map(unit)
                .mapToObj(value -> Words.number(value, 6) + "\n")
                .collect(Collectors.joining());
    }

    private LoadedFile load(String text, ReadOptions selection) throws IOException {
        return new RecordingFiles().load(Files.writeString(folder.resolve("data.txt"), text), selection);
    }

    private Signal respiration(String text) throws IOException {
        return load(text, ReadOptions.NONE)
                .recording()
                .signal(Channel.RESPIRATION)
                .orElseThrow();
    }

    static Stream<String> tables() {
        String clean = table(125, 3);
        return Stream.of(
                clean,
                table(125, 2),
                "\uFEFF" + clean.replace("\n", "\r\n"),
                clean.replace("\n", "\r"),
                clean.replace("\n", "\n\n"),
                clean.replace("\n", ",\n") + ",,\n",
                clean.replace(',', '\t'),
                clean.replace(",", "   "),
                clean.replace(",", ", "),
                clean.replace(',', ';').replace('.', ','),
                clean.replace(',', ' ').replace('.', ','),
                clean.replaceAll("[^,\n]+", "\"$0\""),
                clean.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
                "Lab 3, bench 2\n2026\n\n" + clean,
                "# exported\n#" + clean,
                clean.replace("time,resp", "Zeit [s],Atmung [V]"),
                clean.replace("time,resp", "時間,呼吸"),
                clean.replace("time,resp", "time,resp\ns,V"),
                clean.replace("\n", ",sitting\n"));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void aSignalReadsTheSameHoweverItWasSaved(String text) throws IOException {
        Signal signal = respiration(text);
        assertThat(signal.rateHz()).isEqualTo(125);
        assertThat(signal.samples()).isEqualTo(VALUES);
    }

    static Stream<String> lists() {
        String ms = list(value -> value);
        String seconds = list(value -> value / 1000);
        return Stream.of(
                ms,
                seconds,
                seconds.replace('.', ','),
                "RR (ms)\n" + ms.replace('.', ','),
                "My resting recording of Monday\n" + ms,
                ms.replace('\n', ','),
                ms.replace("\n", ";\n"));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void intervalsReadTheSameHoweverTheyWereSaved(String text) throws IOException {
        assertThat(load(text, ReadOptions.NONE)
                        .recording()
                        .beats()
                        .orElseThrow()
                        .intervalsMs())
                .isEqualTo(INTERVALS);
    }

    @Test
    void skippedRowsAndEmptyCellsAreGapsOfTheRightLength() throws IOException {
        Signal signal =
                respiration(table(100, 2).replaceAll("(?m)^2\\.\\d+,.*\n", "").replaceAll("(?m)^4,.*", "4,"));
        assertThat(signal.rateHz()).isEqualTo(100);
        assertThat(signal.stretches())
                .extracting(Signal::start, Signal::length)
                .containsExactly(tuple(0.0, 201), tuple(3.0, 100), tuple(4.01, 199));
    }

    @Test
    void aLeapInAnIntervalListsTimeIsAGap() throws IOException {
        Beats beats = load("time_s,rr_ms\n1,800\n1.9,900\n2.7,800\n12,1000\n12.9,900\n13.7,800\n", ReadOptions.NONE)
                .recording()
                .beats()
                .orElseThrow();
        assertThat(RrIntervals.of(beats).differencesMs()).containsExactly(100, -100, -100, -100);
        assertThat(beats.stretches().get(1)[0]).isEqualTo(11);
    }

    @Test
    void beatsAreSampleNumbersOnlyWithARate() throws IOException {
        String samples = "100\n300\n550\n750\n1000\n";
        ReadOptions atRate = new ReadOptions(Optional.empty(), Optional.empty(), OptionalDouble.of(250), TimeSpan.ALL);
        assertThat(load(samples, atRate).recording().beats().orElseThrow().intervalsMs())
                .containsExactly(800, 1000, 800, 1000);
        assertThatThrownBy(() -> load(samples, ReadOptions.NONE)).hasMessageContaining("--rate");
    }

    @Test
    void aRawSignalOfTheSizeOfIntervalsIsNotTakenForThem() {
        String belt = IntStream.range(0, 3000)
                .mapToObj(i -> Math.round(600 + 90 * Math.sin(i / 60.0)) + "\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> load(belt, ReadOptions.NONE)).hasMessageContaining("--as");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ecg/1/2/1 | --rate",
                "time,ecg/0,1/1,2/2,1/3,5 | --rate",
                "time,ecg/0,1/0.1,2/0.2,x/0.3,1/0.4,2/0.5,1 | line 4",
                "time,ecg/0,1/0.1,2/0,3/0.1,4 | backwards",
                "time,ecg/0,1/0.1,2,5/0.2,1/0.3,2 | line 3",
                "time,ecg/#VALUE!,1/0.1,x/0.2,1/0.3,2/0.4,1/0.5,2 | line 2",
                "time,a,b/0,1,2/0.1,5,2 | --channel",
                "812,5/790,5/801,5 | decimal comma"
            })
    void whatIsAmbiguousOrBrokenIsRefusedWithItsCause(String lines, String message) {
        assertThatThrownBy(() -> load(lines.replace('/', '\n'), ReadOptions.NONE))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @Property(seed = "1")
    void aDamagedFileIsReadOrRefusedWithAdvice(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(random.nextBoolean() ? table(100, 2) : list(value -> value));
        text.setLength(1 + random.nextInt(Math.min(text.length(), 400)));
        for (int i = random.nextInt(6); i > 0; i--) {
            text.setCharAt(random.nextInt(text.length()), ",;\t\n\"-.e9#x ".charAt(random.nextInt(12)));
        }
        Path file = Files.writeString(Files.createTempFile("damaged", ".txt"), text);
        try {
            assertThat(new RecordingFiles().load(file, ReadOptions.NONE).inferred())
                    .isNotEmpty();
        } catch (BadInput refusal) {
            assertThat(refusal.getMessage()).startsWith(file.toString()).doesNotContain("\n");
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "1")
    void aNumberWrittenIsTheNumberRead(@ForAll long bits, @ForAll @IntRange(max = 18) int decimals) {
        double value = (double) (bits >> 20) / Math.pow(10, decimals);
        StringBuilder text = new StringBuilder();
        Decimals.append(text, value);
        assertThat(Double.parseDouble(text.toString()))
                .isEqualTo(value)
                .isEqualTo(Decimals.parse(text.toString(), false));
    }
}
