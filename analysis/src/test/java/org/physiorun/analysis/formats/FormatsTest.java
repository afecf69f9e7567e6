package org.physiorun.analysis.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.physiorun.analysis.data.Hypnogram;
import org.physiorun.analysis.data.Signal;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.formats.core.Annotation;
import org.physiorun.analysis.formats.core.LoadedFile;
import org.physiorun.analysis.formats.core.ReadOptions;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.analysis.formats.edf.EdfWriter;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.SleepStage;

class FormatsTest {
    private static final double NAN = Double.NaN;

    @TempDir
    Path folder;

    private Path file(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    private Path file(String text) throws IOException {
        return file("data", text.getBytes(UTF_8));
    }

    private static LoadedFile load(Path file) {
        return new RecordingFiles().load(file, ReadOptions.NONE, Optional.of(TrackKind.ECG));
    }

    private static LoadedFile load(Path file, String channel) {
        return new RecordingFiles()
                .load(
                        file,
                        new ReadOptions(Optional.empty(), Optional.of(channel), OptionalDouble.empty(), TimeSpan.ALL),
                        Optional.of(TrackKind.ECG));
    }

    private static Signal ecg(LoadedFile loaded) {
        return loaded.recording().signal(Channel.ECG).orElseThrow();
    }

    private static List<Annotation> marks(Path file) {
        return new RecordingFiles()
                .markers(file, ReadOptions.NONE, Optional.empty())
                .values()
                .iterator()
                .next();
    }

    static Set<String> formats() throws IOException {
        return SampleFiles.all().keySet();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void eachFormatIsToldFromItsContentAndNeedsNoFlag(String format) throws IOException {
        LoadedFile loaded = load(file("data", SampleFiles.all().get(format)));
        assertThat(ecg(loaded).samples()).containsExactly(SampleFiles.ECG, within(1e-9));
        assertThat(ecg(loaded).rateHz()).isCloseTo(250, within(1e-3));
        assertThat(loaded.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 24", "1, 32", "3, 32"})
    void wavHasSeveralWidths(int coding, int bits) throws IOException {
        assertThat(ecg(load(file("a", SampleFiles.wav(coding, bits)))).samples())
                .containsExactly(SampleFiles.ECG);
    }

    @Test
    void discontinuousEdfHasItsGapAndItsAnnotationsCountFromTheFirstSample() throws IOException {
        Path file =
                file("a", SampleFiles.edf("EDF+D", "-1", "+0.5\024\024\0+1.5\0252\024日本\024\0", "+0.532\024\024\0"));
        LoadedFile loaded = load(file);
        assertThat(ecg(loaded).samples())
                .containsExactly(new double[] {10, -20, 300, -4, 5, NAN, NAN, NAN, 10, -20, 300, -4, 5});
        assertThat(ecg(loaded).unit()).isEqualTo("µV");
        assertThat(loaded.warnings())
                .anyMatch(text -> text.contains("not closed"))
                .anyMatch(text -> text.contains("skips 0.012 s"));
        assertThat(marks(file)).containsExactly(new Annotation(1, 2, "日本"));
    }

    @Test
    void ourEdfComesBackWithItsRateGapsAndEvents() throws IOException {
        double[] samples = IntStream.range(0, 3000)
                .mapToDouble(i -> i >= 700 && i < 750 ? NAN : Math.sin(i / 9.0))
                .toArray();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new EdfWriter(Map.of(Channel.ECG, new Signal("mV", 499.8321, -2, samples)))
                .write(out, "P1", List.of(new Annotation(1, 0, "cue")));
        Path file = file("a", out.toByteArray());
        Signal back = ecg(load(file));
        assertThat(back.rateHz()).isCloseTo(499.8321, within(1e-5));
        assertThat(back.gaps().get(0).from() * back.rateHz()).isCloseTo(700, within(1e-6));
        assertThat(Arrays.stream(back.samples()).filter(Double::isFinite).toArray())
                .containsExactly(Arrays.stream(samples).filter(Double::isFinite).toArray(), within(2.0 / 65_535));
        assertThat(marks(file)).contains(new Annotation(3, 0, "cue"));
    }

    @Test
    void xdfStreamsComeOntoOneClock() throws IOException {
        assertThat(marks(file("a", SampleFiles.xdf())))
                .singleElement()
                .satisfies(annotation -> assertThat(annotation.time()).isCloseTo(1, within(1e-9)));
    }

    @Test
    void wfdbAnnotationsGiveTheirBeatsAlone() throws IOException {
        // A rhythm note at 18, beats at 77 and 370, and one more after a skip of 70,000.
        Path file = file("r.atr", HexFormat.of().parseHex("127003FC284E00003B04250500EC0100701100040000"));
        assertThatThrownBy(() -> load(file)).hasMessageContaining("--rate");
        file("r.hea", "r 1 360\nr.dat 16\n".getBytes(UTF_8));
        assertThat(new RecordingFiles()
                        .markers(file, ReadOptions.NONE, Optional.empty())
                        .get("the annotations"))
                .containsExactly(new Annotation(0.05, 0, "(N"));
        file("r.atr", HexFormat.of().parseHex("127003FC284E00003B0425052505250500EC0100701100040000"));
        assertThat(load(file).recording().beats().orElseThrow().times())
                .containsExactly(
                        new double[] {77 / 360.0, 370 / 360.0, 663 / 360.0, 956 / 360.0, 70_956 / 360.0}, within(1e-9));
    }

    @Test
    void aDevicesCounterShowsWhatWasLost() throws IOException {
        String rows = IntStream.range(250, 290)
                .filter(i -> i != 256 && i != 257)
                .mapToObj(i -> i % 256 + ", " + i + ",50, 0,0, 0,0, 0,0, 12:00:00.000\n")
                .collect(Collectors.joining());
        Signal signal = ecg(load(file("%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n" + rows), "2"));
        assertThat(Arrays.copyOfRange(signal.samples(), 5, 9)).containsExactly(new double[] {255.5, NAN, NAN, 258.5});
        assertThat(signal.unit()).isEqualTo("uV");
    }

    /** Three seconds are lost, in which the count goes round nearly three times. */
    @Test
    void timeStampsShowALossThatTheCounterHides() throws IOException {
        String rows = IntStream.range(0, 1500)
                .filter(i -> i < 300 || i >= 1050)
                .mapToObj(i -> i % 256 + ", 1.5, 2.5, 3.5, 4.5, 12:00:00.000, " + (1_557_936_053_000L + 4L * i) + "\n")
                .collect(Collectors.joining());
        assertThat(ecg(load(file("%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n" + rows), "2"))
                        .gaps())
                .containsExactly(new TimeSpan(1.2, 4.2));
    }

    @Test
    void labChartSurvivesASpreadsheetsPaddingAndAChangeOfRange() throws IOException {
        String block = "Interval=,1 s,,\nChannelTitle=,ECG,Resp,\nRange=,2.0 %s,1 V,\n0,3,9,\n1,4,9,#* go\n";
        assertThat(ecg(load(file(block.formatted("mV") + block.formatted("V")))).samples())
                .containsExactly(new double[] {3, 4, NAN, 3000, 4000});
    }

    @Test
    void aRowCounterIsNoLeadAndPacedBeatsAreAnnotationsToo() throws IOException {
        assertThat(ecg(load(file("i,time,ecg\n" + SampleFiles.rows("%1$d,%3$.3f,%2$d\n"))))
                        .samples())
                .containsExactly(SampleFiles.ECG);
        file("p.hea", "p 1 360\np.dat 16\n".getBytes(UTF_8));
        assertThat(load(file("p.atr", HexFormat.of().parseHex("6831".repeat(5) + "0000")))
                        .recording()
                        .beats()
                        .orElseThrow()
                        .times())
                .containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void anUnscoredEpochIsNoStage() throws IOException {
        ReadOptions stages =
                new ReadOptions(Optional.of(TrackKind.STAGES), Optional.empty(), OptionalDouble.empty(), TimeSpan.ALL);
        assertThat(new RecordingFiles()
                        .hypnogram(file("-1\nSLEEP-S0\nSleep stage 1\n"), stages)
                        .orElseThrow()
                        .stages())
                .containsExactly(
                        new Hypnogram.Scored(new TimeSpan(30, 60), SleepStage.W),
                        new Hypnogram.Scored(new TimeSpan(60, 90), SleepStage.ONE));
    }

    @Test
    void labChartsBlocksLieWhereTheirDatesSay() throws IOException {
        String block = "Interval=\t0,5 s\nExcelDateTime=\t%s\t?\nChannelTitle=\tECG\n0\t1,5\n0,5\t2\t#1 go\n";
        Path file = file(block.formatted("45000") + block.formatted("4,5000000023148148e+04"));
        assertThat(ecg(load(file)).samples()).containsExactly(new double[] {1.5, 2, NAN, NAN, 1.5, 2});
        assertThat(marks(file)).containsExactly(new Annotation(0.5, 0, "go"), new Annotation(2.5, 0, "go"));
    }

    @Test
    void aPhonesLateStampsAreNoGapsButALastingLagIsOne() throws IOException {
        String rows = IntStream.range(0, 80)
                .mapToObj(i -> LocalTime.of(23, 59, 30)
                                .plusSeconds(i + (i >= 50 ? 10 : 0) + (i == 20 ? 2 : i == 21 ? 1 : 0))
                                .format(DateTimeFormatter.ISO_LOCAL_TIME)
                        + ".100;1000\n")
                .collect(Collectors.joining());
        List<double[]> stretches = load(file("Phone timestamp;RR-interval [ms]\n" + rows))
                .recording()
                .beats()
                .orElseThrow()
                .stretches();
        assertThat(stretches)
                .extracting(times -> times[0], times -> times.length)
                .containsExactly(tuple(0.0, 51), tuple(60.0, 31));
    }

    @Test
    void polarsAveragedHeartRateIsNoListOfIntervals() throws IOException {
        String text = "[Params]\nInterval=238\n\n[IntTimes]\n5\n[HRData]\n800\n812\n";
        assertThat(load(file(text)).recording().beats().orElseThrow().intervalsMs())
                .containsExactly(800, 812);
        assertThatThrownBy(() -> load(file(text.replace("238", "5")))).hasMessageContaining("averaged");
    }

    @Test
    void ofSeveralRecordingsInAFileNoneIsTakenUnasked() throws IOException {
        Path zip = file(
                "a",
                SampleFiles.zip(Map.of(
                        "2024-01-01 08-00-00.txt",
                        "800\n850\n790\n".getBytes(UTF_8),
                        "2024-01-02 08-00-00.txt",
                        "700\n750\n690\n".getBytes(UTF_8))));
        assertThatThrownBy(() -> load(zip)).hasMessageContainingAll("several recordings", "2024-01-02");
        assertThat(load(zip, "2024-01-02 08-00-00.txt")
                        .recording()
                        .beats()
                        .orElseThrow()
                        .intervalsMs())
                .containsExactly(700, 750, 690);
        Path runs = file("Run 1:Time(s),Run 1:EKG(mV),Run 2:Time(s),Run 2:EKG(mV)\n0,1,0,7\n0.01,2,0.02,8\n0.02,3,,\n");
        assertThatThrownBy(() -> load(runs)).hasMessageContaining("several recordings");
        assertThat(ecg(load(runs, "4")).samples()).containsExactly(7, 8);
        assertThat(ecg(load(runs, "4")).rateHz()).isEqualTo(50);
    }

    @Test
    void aSlowerChannelBesideAFasterHasItsOwnRate() throws IOException {
        LoadedFile loaded = load(file("time (ms),ecg,resp\n"
                + IntStream.range(0, 200)
                        .mapToObj(i -> 5 * i + ",1," + (i % 10 == 0 ? i : "") + "\n")
                        .collect(Collectors.joining())));
        assertThat(loaded.recording().signal(Channel.RESPIRATION).orElseThrow().rateHz())
                .isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"0.01, ECG", "0.12, PULSE"})
    void bidsInheritsItsSidecarAndCardiacIsToldByItsShape(double width, Channel channel) throws IOException {
        file("dataset_description.json", "{}".getBytes(UTF_8));
        file(
                "task-a_physio.json",
                "{\"SamplingFrequency\": 9, \"StartTime\": -2, \"Columns\": [\"cardiac\"]}".getBytes(UTF_8));
        file("sub-1/sub-1_task-a_physio.json", "{\"SamplingFrequency\": 100}".getBytes(UTF_8));
        file("sub-1/sub-1_task-b_physio.json", "{\"SamplingFrequency\": 7}".getBytes(UTF_8));
        String rows = IntStream.range(0, 1000)
                .mapToObj(i -> Math.exp(-Math.pow((i % 100 - 50) / 100.0 / width, 2) / 2) + "\n")
                .collect(Collectors.joining());
        Signal signal = load(file("sub-1/beh/sub-1_task-a_run-1_physio.tsv.gz", SampleFiles.gzip(rows.getBytes(UTF_8))))
                .recording()
                .signal(channel)
                .orElseThrow();
        assertThat(signal.span()).isEqualTo(new TimeSpan(-2, 8));
    }

    @Test
    void whatIsPastALimitIsRefused() throws IOException {
        assertThatThrownBy(() -> load(file("1".repeat(2 << 20)))).hasMessageContaining("a line is over");
        assertThatThrownBy(() -> load(file(("1,".repeat(5000) + "\n").repeat(4))))
                .hasMessageContaining("columns are too many");
        assertThatThrownBy(() -> load(file("time (ns),ecg\n1,1\n2,1\n3,1\n"))).hasMessageContaining("200000 Hz");
        assertThatThrownBy(() -> load(file("a", SampleFiles.gzip(Arrays.copyOf(SampleFiles.wav(1, 16), 20 << 20)))))
                .hasMessageContaining("200 times its size");
        assertThatThrownBy(() -> load(file("a", SampleFiles.zip(Map.of("a", new byte[20 << 20])))))
                .hasMessageContaining("200 times its size");
        assertThatThrownBy(() -> load(file("a", SampleFiles.edf("EDF+D", "2", "+0\024\024\0", "+99999999\024\024\0"))))
                .hasMessageContaining("leaps");
    }

    @Test
    void aUnitInsideEachCellIsTheColumns() throws IOException {
        Signal ecg = ecg(load(file("time;ecg\n"
                + IntStream.range(0, 5)
                        .mapToObj(i -> 4 * i + " ms;" + i + ",5\u00A0mV\n")
                        .collect(Collectors.joining()))));
        assertThat(ecg.samples()).containsExactly(0.5, 1.5, 2.5, 3.5, 4.5);
        assertThat(ecg.rateHz()).isCloseTo(250, within(1e-6));
        assertThat(ecg.unit()).isEqualTo("mV");
        assertThat(load(file("RR\n0,8 s\n0,75s\n0,9 s\n"))
                        .recording()
                        .beats()
                        .orElseThrow()
                        .intervalsMs())
                .containsExactly(new double[] {800, 750, 900}, within(1e-9));
        assertThatThrownBy(() -> load(file("800 ms\n810 ms\n0.8 s\n790 ms\n")))
                .hasMessageContaining("line 3")
                .hasMessageContaining("one unit");
    }
}
