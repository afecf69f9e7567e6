package org.physiorun.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.physiorun.analysis.group.cohort.ParticipantGroups;
import org.physiorun.analysis.indices.Indices;
import org.physiorun.analysis.study.storage.ParticipantId;
import org.physiorun.analysis.study.storage.Study;
import org.physiorun.protocols.support.Words;
import org.physiorun.protocols.yaml.ProtocolFile;

/** Each file, saved in each of the ways that people save files, gives what the clean file gives. */
class VariantsTest {
    private static final Map<String, Function<String, byte[]>> SAVINGS = new TreeMap<>(Map.of(
            "byte-order mark", text -> ("\uFEFF" + text).getBytes(UTF_8),
            "UTF-16 LE", text -> ("\uFEFF" + text).getBytes(UTF_16LE),
            "UTF-16 BE without a mark", text -> text.getBytes(UTF_16BE),
            "Shift-JIS", text -> ("# 心電図の記録\n" + text).getBytes(Charset.forName("windows-31j")),
            "Windows-1252", text -> ("# Größe, précis\n" + text).getBytes(Charset.forName("windows-1252")),
            "CR LF", text -> text.replace("\n", "\r\n").getBytes(UTF_8),
            "CR", text -> text.replace('\n', '\r').getBytes(UTF_8),
            "no last line end", text -> text.stripTrailing().getBytes(UTF_8),
            "empty rows", text -> ("\n" + text.replaceFirst("\n", "\n\n") + "\n\n").getBytes(UTF_8),
            "gzip", VariantsTest::gzip));
    private static final Map<String, UnaryOperator<String>> LAYOUTS = new TreeMap<>(Map.of(
            "tabs", text -> text.replace(',', '\t'),
            "semicolons and decimal commas", text -> text.replace(',', ';').replaceAll("(?<=\\d)\\.(?=\\d)", ","),
            "all quoted", text -> text.replaceAll("[^,\n]+", "\"$0\""),
            "quoted decimal commas",
                    text -> text.replaceAll("-?(\\d+)\\.(\\d+)", "\"$0\"").replaceAll("(?<=\\d)\\.(?=\\d)", ","),
            "a title", text -> "Practical 3, group B\nMarch 2026\n\n" + text,
            "spaces after commas", text -> text.replace(",", ", "),
            "an empty last column", text -> text.replace("\n", ",\n"),
            "rows of empty cells", text -> text + ",\n,\n",
            "upper case headings",
                    text -> text.replaceFirst(
                            "^.*", text.lines().findFirst().orElseThrow().toUpperCase(Locale.ROOT))));

    private static final String SIGNAL = "time (s),ecg\n"
            + IntStream.range(0, 3000)
                    .mapToObj(i -> Words.fixed(i / 250.0, 3) + ","
                            + Words.fixed(Math.exp(-Math.pow(i % 200 - 100, 2) / 12) + 0.002 * Math.sin(2 * i), 4)
                            + "\n")
                    .collect(Collectors.joining());
    private static final String INTERVALS = "beat,rr (ms)\n"
            + IntStream.range(0, 60)
                    .mapToObj(i -> (i + 1) + "," + (i % 2 == 0 ? "780.5" : "819.5") + "\n")
                    .collect(Collectors.joining());

    @TempDir
    Path folder;

    private static byte[] gzip(String text) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(out)) {
            gzip.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static Stream<String> savings() {
        return SAVINGS.keySet().stream();
    }

    static Stream<String> variants() {
        return Stream.concat(savings(), LAYOUTS.keySet().stream());
    }

    private Path saved(String variant, String name, String clean) throws IOException {
        return Files.write(
                folder.resolve(name),
                SAVINGS.containsKey(variant)
                        ? SAVINGS.get(variant).apply(clean)
                        : LAYOUTS.get(variant).apply(clean).getBytes(UTF_8));
    }

    private static void beatsAt75(Path file) {
        assertThat(Cli.number(
                        Cli.ok("indices", file, "--index", "mean_hr").rows().get(0), "value"))
                .isCloseTo(75, within(0.05));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void signalsAndIntervals(String variant) throws IOException {
        beatsAt75(saved(variant, "a", SIGNAL));
        beatsAt75(saved(variant, "b", INTERVALS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zeit [s],EKG [mV]", "時間,心電図", "Tiempo (s),Electrocardiograma", "t,Lead II"})
    void headingsInOtherWords(String headings) throws IOException {
        beatsAt75(Files.writeString(folder.resolve("a"), SIGNAL.replaceFirst(".*", headings)));
    }

    @Test
    void roundedTimesNoHeadingsAndSeconds() throws IOException {
        beatsAt75(Files.writeString(folder.resolve("a"), SIGNAL.replaceAll("(?m)^(\\d+\\.\\d\\d)\\d", "$1")));
        beatsAt75(Files.writeString(folder.resolve("b"), "0.7805\n0.8195\n".repeat(30)));
        beatsAt75(Files.writeString(folder.resolve("c"), "0,7805\n0,8195\n".repeat(30)));
        assertThat(Cli.refusal("indices", Files.writeString(folder.resolve("d"), "780,5\n819,5\n".repeat(30))))
                .contains("decimal comma", "--as intervals");
    }

    @ParameterizedTest
    @MethodSource("variants")
    void manifestsAndParticipants(String variant) throws IOException {
        Path root = Studies.init(folder, Studies.TWO_BLOCKS);
        Studies.intervals(folder, 60);
        Cli.ok("import", root, "--manifest", saved(variant, "m", "file,subject,block,to\nrr60.txt,007,rest,30.5\n"));
        saved(variant, "study/participants.tsv", "participant_id,sex\nsub-007,f\n");
        Study study = Study.open(root);
        assertThat(study.runs().get(0).recordings().get(0).beats().orElseThrow().count())
                .isEqualTo(31);
        assertThat(ParticipantGroups.of(study, "sex", List.of(new ParticipantId("007")))
                        .groupOf(new ParticipantId("007")))
                .contains("f");
    }

    @ParameterizedTest
    @MethodSource("savings")
    void protocols(String variant) throws IOException {
        assertThat(ProtocolFile.read(saved(variant, "p.yaml", Studies.TWO_BLOCKS), Indices.VOCABULARY)
                        .protocol())
                .isEqualTo(ProtocolFile.parse("clean", Studies.TWO_BLOCKS, Indices.VOCABULARY)
                        .protocol());
    }
}
